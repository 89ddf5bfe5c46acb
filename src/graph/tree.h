/* Numbering blank nodes that form a tree, by hashing it from its leaves. RDFC-1.0 takes quadratic
 * time or worse on a tree of look-alike nodes, and OWL's class expressions are such trees. */
#pragma once

#include "graph/store.h"

/* For an indexed store whose blank nodes are connected. Returns false unless each is the object of
 * at most one other, and one of none. Otherwise sets `labels[term]` to a number that depends only
 * on the graph, or to ABSENT for a term that is no blank node. */
bool tree_label(const Store *store, uint32_t *labels);
