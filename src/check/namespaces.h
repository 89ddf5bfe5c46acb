/* The namespaces that a schema defines, as against those that it borrows a few terms from. */
#pragma once

#include "graph/store.h"

/* The namespace of a term. OBO's ontologies share one, so there the prefix of an ID is part of it,
 * as in obo:IAO_. */
Str vocabulary_of(Str iri);

/* Adds those of one file, whose quads are the schema's from `first` on, before it is indexed. */
void add_defined_namespaces(Table *namespaces, const Store *schema, size_t first);
