/* The bases and graphs that inputs have got from their names, and have used. Two inputs with one
 * name in different places must not merge by accident. */
#pragma once

#include "base/table.h"

typedef enum { CLAIM_OF_BASE, CLAIM_OF_GRAPH } ClaimKind;

/* One of zeros is empty. End with claims_free(). */
typedef struct {
    Table digests;           /* of each kind and IRI */
    VECTOR(uint64_t) owners; /* by the number of the digest */
} Claims;

/* `owner` is a number that is the same only where one input is given twice. */
bool claims_is_taken(const Claims *claims, ClaimKind kind, Str iri, uint64_t owner);
void claims_add(Claims *claims, ClaimKind kind, Str iri, uint64_t owner);

void claims_free(Claims *claims);
