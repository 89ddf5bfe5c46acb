/* A copy of bytes that cannot be read twice from where they came. A long one is compressed in
 * segments, so that any offset is quickly found. */
#pragma once

#include "bytes/stream.h"

/* Compressed bytes, in memory or else at `position` in the tape's file. */
typedef struct {
    char *memory;
    uint64_t position;
    size_t size;
} TapeSegment;

/* One of zeros is empty, and starts at offset 0. */
typedef struct {
    uint64_t start;
    VECTOR(TapeSegment) segments;
    Buffer recent; /* what follows the segments, not compressed yet */
    size_t memory_size;
    int descriptor; /* of a temporary file, if `file_size` is not 0 */
    uint64_t file_size;
    Buffer unpacked;       /* the segment that was read last... */
    size_t unpacked_index; /* ...and its index */
} Tape;

typedef enum { TAPE_IN_MEMORY, TAPE_IN_FILE_IF_LARGE, TAPE_IN_FILE } TapeStorage;

/* Returns 0, or an errno if the file could not take the bytes, which then stay in memory. */
int tape_append(Tape *tape, Str bytes, TapeStorage storage);

/* Some of the bytes from `offset` on, valid until the next call; or none, with an error. */
Str tape_read(Tape *tape, uint64_t offset, StreamError *error);

/* Frees all that it holds. The next byte will have the offset `start`. */
void tape_restart(Tape *tape, uint64_t start);
