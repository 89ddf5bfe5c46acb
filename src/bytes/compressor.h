/* Compresses the output on all threads. Chunks have a fixed size, so the bytes are the same at any
 * number of threads. */
#pragma once

#include "base/queue.h"
#include "bytes/encoder.h"

typedef struct ChunkTask ChunkTask;

/* One of zeros compresses nothing. End with compressor_free(). */
typedef struct {
    const Encoder *encoder;
    Queue queue;
    ChunkTask *filling, *spare;
    bool has_started, is_finished;
    JoinedStream joined;
    Buffer stream;
} Compressor;

/* `codec` and `threads` may be null. */
Compressor compressor_make(const Codec *codec, ThreadPool *threads);

/* Takes bytes off `*bytes`, until a chunk is full. */
void compressor_add(Compressor *compressor, Str *bytes);

/* After the last bytes. */
void compressor_finish(Compressor *compressor);

/* Gives the next compressed bytes, valid until the next call. Returns false if there are none, or
 * while there are threads without work and more input is to come. */
bool compressor_take(Compressor *compressor, Str *bytes);

void compressor_free(Compressor *compressor);
