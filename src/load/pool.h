/* The memory of nodes: small pages, taken back in the order in which they were filled. */
#pragma once

#include "base/buffer.h"

typedef struct PoolPage PoolPage;
struct PoolPage {
    PoolPage *next;
    uint64_t number;
    size_t size;
    uint32_t holders;  /* how many open elements on it have been handed out */
    uint32_t is_swept; /* only those keep it */
    char bytes[];
};

/* A pool of zeros is empty. */
typedef struct {
    PoolPage *oldest, *newest, *spare;
    uint64_t count;
    char *next;
    size_t room;
} Pool;

/* Makes room for `size` bytes at `next`, which then holds the `kept` bytes that it held before. */
void pool_extend(Pool *pool, size_t size, size_t kept);

/* The next `size` bytes, which may have been written already. */
static inline void *pool_take(Pool *pool, size_t size)
{
    size = (size + 7) & ~(size_t)7;
    if (pool->room < size)
        pool_extend(pool, size, 0);
    pool->next += size;
    pool->room -= size;
    return pool->next - size;
}

/* Frees the pages before the one numbered `first_kept`. One that has holders goes with the last. */
void pool_sweep(Pool *pool, uint64_t first_kept);

void pool_release_page(Pool *pool, PoolPage *page);

/* No page may have holders. */
void pool_free(Pool *pool);
