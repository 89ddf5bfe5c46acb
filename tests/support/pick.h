/* Seeded random numbers, for the tests and the benchmark's generator. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* A repeatable number below `bound`. */
static inline size_t pick(uint64_t *seed, size_t bound)
{
    *seed = *seed * 6364136223846793005 + 1442695040888963407;
    return (size_t)(*seed >> 33) % bound;
}
