/* SipHash-1-3: under a secret key, no input can be crafted to collide. */
#pragma once

#include "base/str.h"

typedef struct {
    uint64_t words[2];
} HashKey;

HashKey hash_random_key(void);
uint64_t hash_random_number(void);

/* The same on every machine for the same key. */
uint64_t hash(HashKey key, Str bytes);

typedef struct {
    uint64_t words[2];
} Fingerprint;

/* SipHash's 128-bit form. */
Fingerprint fingerprint(HashKey key, Str bytes);
