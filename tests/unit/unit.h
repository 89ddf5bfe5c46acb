/* cmocka, and an assertion for Strs. */
#pragma once

#include "miniature/sizes.h"
#include "support/harness.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* A test that main() does not list would never run. */
#pragma GCC diagnostic error "-Wunused-function"
/* Each test starts with the usual sizes. */
#define TEST(name)                                                                                 \
    static void run_##name(void);                                                                  \
    static void name(void **state __attribute__((unused)))                                         \
    {                                                                                              \
        miniature_use_sizes(0, 0);                                                                 \
        run_##name();                                                                              \
    }                                                                                              \
    static void run_##name(void)

/* cmocka shows little, so a failure starts at the first line that differs. */
static inline void assert_str(Str got, Str expected)
{
    size_t same = 0;

    if (str_equal(got, expected))
        return;
    while (same < MIN(got.size, expected.size) && got.data[same] == expected.data[same])
        same++;
    same = str_after_last(str_first(got, same), '\n');
    got = str_first(str_from(got, same), 400);
    expected = str_first(str_from(expected, same), 400);
    fail_msg("got:\n%.*s\nexpected:\n%.*s", (int)got.size, got.data, (int)expected.size,
             expected.data);
}

/* How often a seeded property is tried. With EFFORT=100 in the environment, it is tried 100 times
 * as often. */
static inline uint64_t rounds(uint64_t usual)
{
    return usual * MAX(1, str_to_number(str_of(getenv("EFFORT"))));
}
