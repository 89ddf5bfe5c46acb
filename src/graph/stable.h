/* --canonical=stable: labels that an edit elsewhere in the graph leaves alone. Each connected group
 * of blank nodes is labelled by RDFC-1.0 alone, and named by the hash of the result. If that would
 * take the graph past the work limit, its costly trees are numbered by tree_label() instead. */
#pragma once

#include "base/queue.h"
#include "graph/store.h"

/* Sets `texts[term]`, held by `arena`, for each blank node of an indexed store. Returns false if
 * that would take more than the work limit. */
bool stable_label(const Store *store, ThreadPool *threads, Str *texts, Arena *arena);

/* The same for the groups that have a term which `is_wanted`. A tree gets only its share of the
 * work limit, so its labels depend on nothing else in the graph. */
bool stable_label_some(const Store *store, const bool *is_wanted, ThreadPool *threads, Str *texts,
                       Arena *arena);
