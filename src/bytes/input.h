/* Whatever is being converted. Besides its main reader, any number of others can start at any
 * offset that is still kept. A regular file and bytes in memory are simply read again. For anything
 * else a tape keeps what lies behind the main reader, for as long as the manual says under Pipes,
 * and what other readers have taken from ahead of it. */
#pragma once

#include "bytes/stream.h"

typedef struct Input Input;

/* What is kept of bytes that cannot be read twice, once the main reader has passed them. */
typedef enum {
    KEEP_A_WHOLE_COPY,   /* in a temporary file, if it grows large */
    KEEP_A_LIMITED_COPY, /* in memory, and it is given up past 64 MiB */
} Retention;

/* Borrows `source`, from where that stands. At first it keeps a whole copy. */
Input *input_open(Stream *source);

void input_set_retention(Input *input, Retention retention);

/* The main reader, which belongs to the input. */
Stream *input_main(Input *input);

/* Another reader, for the caller to close. It has an error if it meets bytes that were not kept. */
Stream *input_read_from(Input *input, uint64_t offset);

/* Replaces `copy` by up to `size` bytes from `offset` on. In a regular file, any thread may. */
Str input_copy(Input *input, uint64_t offset, size_t size, Buffer *copy);

/* The other readers must be closed first. */
void input_close(Input *input);
