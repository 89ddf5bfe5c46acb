/* Looping over many items, or sorting them, in batches that threads work on side by side. */
#pragma once

#include "base/buffer.h"
#include "base/queue.h"
#include "base/status.h"

typedef struct {
    size_t first, count; /* of the items */
    Buffer result;       /* empty at first */
} ItemBatch;

typedef struct {
    void (*work)(void *context, ItemBatch *batch); /* on any thread */

    /* Optional. It runs on the caller's thread, batch by batch in order. Anything but OK ends the
     * loop, and is its result. */
    Status (*finish)(void *context, const ItemBatch *batch);

    void *context;
    size_t batch_size;
} BatchLoop;

/* `threads` may be null. */
Status loop_in_batches(const BatchLoop *loop, size_t item_count, ThreadPool *threads);

/* Like sort(). No two items may compare equal, or their order could depend on the threads. */
void sort_on_threads(void *items, size_t count, size_t item_size,
                     int (*compare)(const void *, const void *), ThreadPool *threads);
