/* Compressing in chunks that any thread can encode, and joining those into one stream. Several
 * common readers stop without a word at the end of a first stream, so there must be no second. */
#pragma once

#include "bytes/codec.h"

typedef struct {
    Buffer plain, packed;
    bool is_first, is_last;
    uint32_t check; /* of `plain` */
    uint64_t size;  /* for bzip2, the bits in `packed`; for xz, its "unpadded size" */
} Chunk;

/* The stream so far, which is all zeros at first. */
typedef struct {
    uint32_t check;
    uint64_t plain_size;
    unsigned spare_bits, spare_count; /* of bzip2's last byte */
    void *library;                    /* the state that liblzma or libzstd keeps */
} JoinedStream;

typedef struct {
    size_t chunk_size;

    /* Optional. It works on the chunk alone. Only the last chunk may be empty. */
    void (*encode)(Chunk *chunk);

    /* Takes the chunks in order, and appends the next bytes of the stream. */
    void (*join)(JoinedStream *joined, const Chunk *chunk, Buffer *stream);

    void (*close)(void *library); /* optional */
} Encoder;

const Encoder *encoder_for(const Codec *codec);
