/* SHA-256. */
#pragma once

#include "base/buffer.h"

#include <nettle/sha2.h>

typedef struct {
    uint8_t bytes[SHA256_DIGEST_SIZE];
} Digest;

Digest digest_of(Str text);

/* In lower-case hexadecimal. */
void append_digest(Buffer *text, const Digest *digest);

/* The digest of `lines` in sorted order. They lie one after another in `text`, which may have
 * moved, so only their sizes count. This sorts them, and spoils `text`. */
Digest digest_of_sorted(Buffer *text, Str *lines, size_t count);
