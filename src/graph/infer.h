/* --infer: a filter that follows each triple with what the schema makes of it. */
#pragma once

#include "graph/store.h"

/* It remembers nothing from one triple to the next, so a consequence can come more than once. */
typedef struct {
    Sink sink;
    Sink *next;
    const Store *schema;
    VECTOR(Quad) facts; /* the triple and its consequences so far */
    Table seen;
    Buffer scratch;
} Inferrer;

/* Borrows the indexed schema. End with inferrer_free(). */
Inferrer inferrer_make(const Store *schema, Sink *next);
void inferrer_free(Inferrer *inferrer);
