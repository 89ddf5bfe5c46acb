/* libFuzzer's entry point, and an assertion for it. */
#pragma once

#include "support/harness.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const char *data, size_t size);

#define ENSURE(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition);                \
            abort();                                                                               \
        }                                                                                          \
    } while (0)
