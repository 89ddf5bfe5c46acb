/* Declaring a size at which the program changes its path. In the release it is a constant. In the
 * tests' miniature build a seed picks it, from `least` to `usual`, so that small documents cross
 * it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* A size that changes only time and memory, never a result. */
#define TUNING_SIZE(name, usual, least) THRESHOLD(name, usual, least, false)

/* A size that can change a result, so the manual or a rule in damage/ states it. */
#define VISIBLE_SIZE(name, usual, least) THRESHOLD(name, usual, least, true)

#ifdef MINIATURE

typedef struct {
    const char *name;
    size_t *value;
    size_t usual, least;
    bool is_visible;
} Threshold;

/* In tests/miniature. */
void miniature_declare(Threshold threshold);

#define THRESHOLD(size, usually, at_least, shows)                                                  \
    static size_t size;                                                                            \
    __attribute__((constructor)) static void declare_##size(void)                                  \
    {                                                                                              \
        miniature_declare((Threshold){.name = #size,                                               \
                                      .value = &(size),                                            \
                                      .usual = (usually),                                          \
                                      .least = (at_least),                                         \
                                      .is_visible = (shows)});                                     \
    }                                                                                              \
    _Static_assert((at_least) <= (usually), #size)

#else

#define THRESHOLD(name, usual, least, is_visible) static const size_t name = (usual)

#endif
