/* A stream of UTF-8 that is decoded from a stream of bytes. */
#pragma once

#include "bytes/stream.h"

/* A place where decoding can start afresh: in the bytes, and in the decoded text. */
typedef struct {
    uint64_t raw, decoded;
} SyncPoint;

/* Borrows `source`. What it decodes is numbered from `offset`. */
Stream *decoder_open(Stream *source, const char *encoding, uint64_t offset);

/* A sync point at or before where the decoder stands. */
SyncPoint decoder_sync_point(const Stream *stream);

/* Closes the decoder, and leaves its source at the byte that the decoder stood at. */
void decoder_close_in_place(Stream *stream);
