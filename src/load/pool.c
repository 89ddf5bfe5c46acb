#include "load/pool.h"

#define PAGE_SIZE (4 * KIB)

void pool_add_page(Pool *pool, size_t size)
{
    PoolPage *page = pool->spare;

    pool->room = MAX(size, PAGE_SIZE);
    if (page && size <= PAGE_SIZE)
        pool->spare = page->next;
    else
        page = allocate(sizeof *page + pool->room);
    *page = (PoolPage){.next = pool->used, .is_large = size > PAGE_SIZE};
    pool->used = page;
    pool->next = page->bytes;
}

void pool_sweep(Pool *pool)
{
    for (PoolPage **link = &pool->used; *link;) {
        PoolPage *page = *link;

        if (page->is_pinned) {
            page->is_pinned = false;
            link = &page->next;
            continue;
        }
        *link = page->next;
        if (page->is_large) {
            free(page);
        } else {
            page->next = pool->spare;
            pool->spare = page;
        }
    }
    pool->room = 0;
}

void pool_free(Pool *pool)
{
    pool_sweep(pool);
    while (pool->spare) {
        PoolPage *page = pool->spare;

        pool->spare = page->next;
        free(page);
    }
}
