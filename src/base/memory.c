#include "base/memory.h"

#include <errno.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* OpenBSD counts all mappings as data. */
#ifndef RLIMIT_AS
#define RLIMIT_AS RLIMIT_DATA
#endif

#define HUGE_PAGE (2 * MIB)

static void (*on_exhaustion)(void);

void out_of_memory(void)
{
    if (on_exhaustion)
        on_exhaustion();
    abort();
}

size_t address_space(void)
{
    struct rlimit limit;

    return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
               ? (size_t)limit.rlim_cur
               : SIZE_MAX;
}

/* By default glibc hands the buffers of each slice and file back, only to fault them in again, and
 * reserves 64 MiB of address space for each thread. */
void memory_start(void (*handler)(void))
{
    on_exhaustion = handler;
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 4 * MIB);
    mallopt(M_TRIM_THRESHOLD, 8 * MIB);
    mallopt(M_TOP_PAD, MIB);
    if (address_space() != SIZE_MAX)
        mallopt(M_ARENA_MAX, 1);
#endif
}

static void *checked(void *memory)
{
    if (!memory)
        out_of_memory();
    return memory;
}

void *allocate(size_t size)
{
    return checked(malloc(size ? size : 1));
}

void *allocate_zeros(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *allocate_table(size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE && size % HUGE_PAGE == 0) {
        void *table = checked(aligned_alloc(HUGE_PAGE, size));

        madvise(table, size, MADV_HUGEPAGE);
        return memset(table, 0, size);
    }
#endif
    return allocate_zeros(1, size);
}

void *reallocate(void *memory, size_t size)
{
    return checked(realloc(memory, size ? size : 1));
}

void *unless_out_of_memory(void *result)
{
    return errno == ENOMEM ? checked(result) : result;
}

void *grow(void *items, size_t *capacity, size_t count, size_t item_size)
{
    /* Large blocks move by remapping, so small steps cost little and spare address space. */
    size_t step = *capacity * item_size < 4 * MIB ? *capacity + 16 : *capacity / 4;

    *capacity = MAX(count, *capacity + step);
    if (*capacity > SIZE_MAX / 2 / item_size)
        out_of_memory();
    return reallocate(items, *capacity * item_size);
}

void sort(void *items, size_t count, size_t item_size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, item_size, compare);
}
