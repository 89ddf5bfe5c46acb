/* The memory of nodes: small pages, so that an open element holds on to little besides itself. */
#pragma once

#include "load/node.h"

struct PoolPage {
    PoolPage *next;
    uint32_t is_large;
    uint32_t is_pinned;
    char bytes[];
};

/* A pool of zeros is empty. */
typedef struct {
    PoolPage *used, *spare;
    char *next;
    size_t room;
} Pool;

void pool_add_page(Pool *pool, size_t size);

/* `size` bytes, with only `page` set. */
static inline Node *pool_take(Pool *pool, size_t size)
{
    size = (size + 7) & ~(size_t)7;
    if (pool->room < size)
        pool_add_page(pool, size);

    Node *node = (void *)pool->next;
    pool->next += size;
    pool->room -= size;
    node->page = pool->used;
    return node;
}

/* Takes back every page that has not been pinned since the last sweep. */
void pool_sweep(Pool *pool);

void pool_free(Pool *pool);
