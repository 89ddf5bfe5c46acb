/* The IRIs that the aboutEachPrefix descriptions of a document range over. */
#pragma once

#include "base/table.h"
#include "walk/facts.h"

/* A sink for a second reading of the document. */
typedef struct {
    Sink sink;
    VECTOR(Str) prefixes; /* sorted, and none starts with another */
    Arena arena;          /* of the prefixes */
    Table found;
    VECTOR(Str) sorted;
} Matches;

/* End with matches_free(). */
Matches matches_make(const DocumentFacts *facts);

void matches_offer(Matches *matches, Str iri);

/* Ends the offering. Gives the IRIs that start with `prefix`, in byte order, and their number. */
size_t matches_with_prefix(Matches *matches, Str prefix, const Str **iris);

void matches_free(Matches *matches);
