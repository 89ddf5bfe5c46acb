/* --canonical: the graph sorted, without repeats, its blank nodes labelled canonically. */
#pragma once

#include "base/queue.h"
#include "graph/store.h"
#include "message/report.h"
#include "write/writer.h"

/* A sink that fills a store with what has a canonical form. It borrows both. */
typedef struct {
    Sink sink;
    Store *store;
    Reporter *reporter;
} Gatherer;

/* `graph` is an IRI, or nothing. */
Gatherer gatherer_make(Store *store, Str graph, Reporter *reporter);

/* Afterwards the store is good only for freeing. `threads` may be null. */
Status canonical_write(Store *store, bool is_stable, ThreadPool *threads, Writer *writer,
                       Reporter *reporter);
