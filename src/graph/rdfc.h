/* RDF Dataset Canonicalization (RDFC-1.0, with SHA-256): labels for blank nodes. */
#pragma once

#include "base/queue.h"
#include "graph/store.h"

#define STEPS_PER_QUAD 200

/* The steps that the labelling of a store may take. */
int64_t rdfc_work_limit(const Store *store);

/* Sets `labels[term]` to the n of _:c14n<n> for each blank node of an indexed store, and to ABSENT
 * for other terms. Returns false if the steps run out. `threads` may be null. */
bool rdfc_label(const Store *store, ThreadPool *threads, uint32_t *labels, int64_t *steps_left);
