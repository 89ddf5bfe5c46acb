#include "load/pool.h"

#include <assert.h>

TUNING_SIZE(PAGE_BYTES, 8 * KIB, 64);

/* A page that holds nothing but one long text grows with it. */
static void enlarge_newest(Pool *pool, size_t size)
{
    PoolPage **link = &pool->oldest;

    while (*link != pool->newest)
        link = &(*link)->next;
    pool->newest = reallocate(pool->newest, sizeof(PoolPage) + size);
    *link = pool->newest;
}

static void add_page(Pool *pool, size_t size, size_t kept)
{
    PoolPage *page = pool->spare;

    if (page && size == PAGE_BYTES)
        pool->spare = page->next;
    else
        page = allocate(sizeof *page + size);
    *page = (PoolPage){.number = ++pool->count};
    put(page->bytes, (Str){pool->next, kept});
    if (pool->newest)
        pool->newest->next = page;
    else
        pool->oldest = page;
    pool->newest = page;
}

void pool_extend(Pool *pool, size_t size, size_t kept)
{
    assert(kept <= size);
    size = ((size <= PAGE_BYTES ? PAGE_BYTES : size + kept / 4) + 7) & ~(size_t)7;
    if (kept && pool->next == pool->newest->bytes)
        enlarge_newest(pool, size);
    else
        add_page(pool, size, kept);
    pool->next = pool->newest->bytes;
    pool->room = pool->newest->size = size;
}

static void release_page(Pool *pool, PoolPage *page)
{
    if (!REUSES_MEMORY || page->size != PAGE_BYTES) {
        free(page);
    } else {
        page->next = pool->spare;
        pool->spare = page;
    }
}

void pool_sweep(Pool *pool, uint64_t first_kept)
{
    while (pool->oldest != pool->newest && pool->oldest->number < first_kept) {
        PoolPage *page = pool->oldest;

        pool->oldest = page->next;
        page->is_swept = true;
        if (!page->holders)
            release_page(pool, page);
    }
}

void pool_release_page(Pool *pool, PoolPage *page)
{
    assert(page->holders);
    page->holders--;
    if (!page->holders && page->is_swept)
        release_page(pool, page);
}

static void free_pages(PoolPage *page)
{
    for (PoolPage *next; page; page = next) {
        next = page->next;
        free(page);
    }
}

void pool_free(Pool *pool)
{
    free_pages(pool->oldest);
    free_pages(pool->spare);
}
