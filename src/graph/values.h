/* What is wrong with one IRI or literal, whatever the rest of the graph. */
#pragma once

#include "graph/findings.h"

void check_iri(Checker *checker, Str iri, Place place);

/* It passes any other term. */
void check_literal(Checker *checker, const Term *term, Place place);
