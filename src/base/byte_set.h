/* Sets of bytes as tables, which on mixed text such as hexadecimal IDs are faster than branches. */
#pragma once

#include <stdbool.h>

typedef bool ByteSet[256];

/* The initializer of the set of those bytes for which the macro TEST is true. */
#define BYTE_SET(TEST)                                                                             \
    {                                                                                              \
        TEST_64(TEST, 0), TEST_64(TEST, 64), TEST_64(TEST, 128), TEST_64(TEST, 192)                \
    }
#define TEST_64(T, c)                                                                              \
    TEST_16(T, c), TEST_16(T, (c) + 16), TEST_16(T, (c) + 32), TEST_16(T, (c) + 48)
#define TEST_16(T, c) TEST_4(T, c), TEST_4(T, (c) + 4), TEST_4(T, (c) + 8), TEST_4(T, (c) + 12)
#define TEST_4(T, c) T(c), T((c) + 1), T((c) + 2), T((c) + 3)

#define IS_BETWEEN(c, low, high) ((c) >= (low) && (c) <= (high))
#define IS_ALPHANUMERIC(c) (IS_BETWEEN((c) | 0x20, 'a', 'z') || IS_BETWEEN(c, '0', '9'))

static inline bool byte_set_has(const ByteSet set, char c)
{
    return set[(unsigned char)c];
}
