/* --check: a sink that finds what is wrong with a document's graph. */
#pragma once

#include "base/report.h"
#include "graph/store.h"

/* A triple of the document, and where it was stated. */
typedef struct {
    Quad quad;
    Place place;
} Claim;

typedef struct {
    Sink sink;
    const Store *schema;
    const Table *namespaces;
    Reporter *reporter;
    Store graph; /* the schema and the document together */
    VECTOR(Claim) claims;
} Checker;

/* Borrows the indexed schema, which may be empty, and its namespaces. End with checker_free(). */
Checker checker_make(const Store *schema, const Table *namespaces, Reporter *reporter);

/* Reports what shows only in the whole graph. */
void checker_finish(Checker *checker);

void checker_free(Checker *checker);
