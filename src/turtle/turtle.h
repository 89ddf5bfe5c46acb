/* --turtle: the graph for people to publish, read and diff. */
#pragma once

#include "base/queue.h"
#include "graph/store.h"
#include "write/writer.h"

/* Afterwards the store is good only for freeing. `threads` may be null. */
Status turtle_write(Store *store, ThreadPool *threads, Writer *writer);
