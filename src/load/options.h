/* What a loader is given to work with, and the limits that others must know too. */
#pragma once

#include "base/threshold.h"
#include "load/dom.h"

#define MOST_DEPTH 50000
#define LONGEST_BASE (64 * KIB) /* a namespace or base, which is copied into many IRIs */

/* How much text an element may take and still be held whole. */
VISIBLE_SIZE(HOLD_LIMIT, 64 * KIB, 64);

typedef struct {
    StringList namespaces; /* PREFIX=IRI, declared outside the root */
    size_t hold_limit;
    bool assumes_prefixes; /* an undeclared prefix such as "dc" gets its usual namespace */
    bool trusts_entities;  /* that are declared after a parameter entity which is not read */
    Dialect dialect;
    bool allows_colons; /* in the name of an instruction or entity, where namespaces forbid them */
} LoadOptions;

/* What entities have expanded to in a file, and the offset from which its input is counted. */
typedef struct {
    uint64_t size, origin;
} Expansion;

/* Whether `more` bytes of expansion are allowed with the input read up to `offset`. */
bool expansion_allows(const Expansion *expansion, uint64_t more, uint64_t offset);
