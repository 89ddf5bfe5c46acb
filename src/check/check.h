/* --check: a sink that finds what is wrong with a document's graph. */
#pragma once

#include "check/findings.h"

/* Borrows the indexed schema, which may be empty, and its namespaces. End with checker_free(). */
Checker checker_make(const Store *schema, const Table *namespaces, Reporter *reporter);

/* Reports what shows only in the whole graph. */
void checker_finish(Checker *checker);

void checker_free(Checker *checker);
