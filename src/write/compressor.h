/* Compresses lines on all threads, in blocks that are whole streams. Where a block ends depends on
 * the lines alone, so the bytes are the same at any number of threads. */
#pragma once

#include "base/queue.h"
#include "bytes/codec.h"

typedef struct Block Block;

/* Set the codec and the queue's threads, and zero the rest; end with compressor_free(). */
typedef struct {
    const Codec *codec;
    Queue queue;
    Block *filling, *spare;
    bool has_output;
} Compressor;

/* Takes whole lines off `*lines`, until a block is full. */
void compressor_add(Compressor *compressor, Str *lines);

/* After the last lines. */
void compressor_finish(Compressor *compressor);

/* The next compressed block, valid until the next call; or nothing if there is none, or if there
 * is no need yet to wait for it and it `may_wait`. */
Str compressor_take(Compressor *compressor, bool may_wait);

void compressor_free(Compressor *compressor);
