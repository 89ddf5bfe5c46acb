/* Allocation that never returns null, and growable arrays. Release both with free(). */
#pragma once

#include "base/threshold.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define KIB ((size_t)1024)
#define MIB (KIB * KIB)

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* AddressSanitizer sees only what goes through malloc(). So under it, our own allocators poison
 * what they release and do not use it again. */
#if defined __has_feature
#if __has_feature(address_sanitizer)
#define ADDRESS_SANITIZER
#endif
#endif
#if defined __SANITIZE_ADDRESS__ || defined ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#define REUSES_MEMORY false
#define POISON(memory, size) ASAN_POISON_MEMORY_REGION(memory, size)
#else
#define REUSES_MEMORY true
#define POISON(memory, size) ((void)(memory), (void)(size))
#endif

/* Ends the process through the handler that memory_start() was given, or else by abort(). */
_Noreturn void out_of_memory(void);

/* What `ulimit -v` allows, as batch schedulers set it, or SIZE_MAX. */
size_t address_space(void);

/* Once, before any thread starts. `handler` is for out_of_memory(), and must not return. */
void memory_start(void (*handler)(void));

void *allocate(size_t size);
void *allocate_zeros(size_t count, size_t size);

/* Zeros that will be used all over. A large block gets large pages, where the system has them. */
void *allocate_table(size_t size);

void *reallocate(void *memory, size_t size);

/* Passes on the result of a C library call that allocates, unless it failed for want of memory. */
void *unless_out_of_memory(void *result);

/* memset() for a small size that is known when compiling. In one call, gcc would choose a string
 * instruction that takes longer to start than these stores take in all. */
static inline void zero_fixed(void *memory, size_t size)
{
#pragma GCC unroll 8
    for (size_t at = 0; at < size; at += 64)
        memset((char *)memory + at, 0, MIN(64, size - at));
}

/* Keeps a function's variables out of the frame of its caller, which is a deep recursion or mostly
 * has no need of them. */
#define OWN_FRAME __attribute__((noinline))

#define NEW(Type) ((Type *)allocate_zeros(1, sizeof(Type)))

/* Returns `items`, moved if need be to hold `count` of them. */
void *grow(void *items, size_t *capacity, size_t count, size_t item_size);

/* qsort(), which must not be given the null pointer of an empty vector. */
void sort(void *items, size_t count, size_t item_size, int (*compare)(const void *, const void *));

/* A vector of zeros is empty. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define PUSH(vector, ...)                                                                          \
    do {                                                                                           \
        if ((vector).count == (vector).capacity)                                                   \
            (vector).items = grow((vector).items, &(vector).capacity, (vector).count + 1,          \
                                  sizeof *(vector).items);                                         \
        (vector).items[(vector).count] = (__VA_ARGS__);                                            \
        (vector).count++;                                                                          \
    } while (0)

typedef VECTOR(const char *) StringList;

#define SORT(vector, compare) sort((vector).items, (vector).count, sizeof *(vector).items, compare)
