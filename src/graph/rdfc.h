/* RDF Dataset Canonicalization (RDFC-1.0, with SHA-256): labels for blank nodes. */
#pragma once

#include "graph/store.h"

/* Sets `labels[term]` to the n of _:c14n<n> for each blank node of an indexed store.
 * Returns false if that would take more than the work limit. */
bool rdfc_label(const Store *store, uint32_t *labels);
