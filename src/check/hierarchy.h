/* Questions about subClassOf and subPropertyOf, safe on cycles and on any depth. */
#pragma once

#include "graph/store.h"

typedef struct {
    TermId term;
    size_t reached_from; /* an index among the ancestors */
} Ancestor;

/* Set `graph`, which is indexed, and `relation`, the term of 2000 that stands for both namespaces.
 * Zero the rest, and end with hierarchy_free(). */
typedef struct {
    const Store *graph;
    TermId relation;
    VECTOR(Ancestor) ancestors;
    bool *is_listed;
    Table below, not_below; /* answers so far */
    uint64_t steps;         /* terms listed so far */
} Hierarchy;

/* Lists the term and all above it in `ancestors`. */
void hierarchy_list(Hierarchy *hierarchy, TermId term);

/* Whether the term is `top` or below it. This spoils the list. */
bool hierarchy_is_below(Hierarchy *hierarchy, TermId term, TermId top);

/* Whether the term has a type that is `class` or below it. This spoils the list too. */
bool hierarchy_has_instance(Hierarchy *classes, TermId class, TermId term);

void hierarchy_free(Hierarchy *hierarchy);

/* Numbers the terms so that those on a cycle of `predicate` share one. The caller frees them. */
uint32_t *number_components(const Store *graph, TermId predicate);
