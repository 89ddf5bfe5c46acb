/* The prefixes of a Turtle document. They depend on which the documents declare, but not on the
 * order of those. */
#pragma once

#include "base/arena.h"
#include "graph/store.h"

typedef struct {
    Str name, namespace_iri;
    uint32_t shorter; /* the longest other namespace that this one starts with, or ABSENT */
    bool is_used;
} TurtlePrefix;

/* End with turtle_prefixes_free(). */
typedef struct {
    VECTOR(TurtlePrefix) prefixes; /* in the order of their namespaces */
    Arena arena;
} TurtlePrefixes;

/* Borrows the store. */
TurtlePrefixes turtle_prefixes_of(const Store *store);
void turtle_prefixes_free(TurtlePrefixes *prefixes);

/* Appends an IRI, by the prefix with the longest namespace that leaves a local name, or else whole.
 */
void turtle_append_iri(Buffer *text, TurtlePrefixes *prefixes, Str iri);

/* Appends the declarations of the prefixes that have been used. After that none can be. */
void turtle_append_prefixes(Buffer *text, TurtlePrefixes *prefixes);
