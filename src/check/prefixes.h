/* Terms as a document's author writes them: by prefix. */
#pragma once

#include "base/arena.h"
#include "base/table.h"

/* All zeros is empty; end with prefixes_free(). */
typedef struct {
    Table prefixes, namespaces;
    VECTOR(uint32_t) prefix_of; /* by namespace */
} Prefixes;

/* A prefix keeps its first namespace. A namespace keeps its first prefix that is not empty. */
void prefixes_add(Prefixes *prefixes, Str prefix, Str namespace_iri);

/* `text` is a term in N-Triples. The result is that, or else it is held by `arena`. */
Str prefixes_shorten(const Prefixes *prefixes, Arena *arena, Str text);

void prefixes_free(Prefixes *prefixes);
