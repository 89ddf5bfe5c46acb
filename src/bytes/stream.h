/* Bytes from any source, seen through a window that can look ahead. */
#pragma once

#include "message/report.h"

/* Why a stream ended early. It matters only once the bytes before it are used up. */
typedef struct {
    Problem problem;
    char detail[120];
} StreamError;

/* The first error stays. */
void stream_error_set(StreamError *error, Problem problem, Str detail);

/* The first member of each kind of stream. Whoever opens one calls stream_close(). */
typedef struct Stream Stream;
struct Stream {
    size_t (*read)(Stream *stream, char *into, size_t room); /* 0 at the end or on an error */
    void (*close)(Stream *stream);                           /* optional */

    /* These two are only for bytes/input.c, through which all others read a stream again. */
    Stream *(*reopen)(Stream *stream, uint64_t offset); /* of a regular file, or of memory */
    Stream *origin; /* the regular file that it decompresses, if any */

    Buffer window;
    size_t start;     /* where in the window the stream stands... */
    uint64_t offset;  /* ...and how far that is from its beginning */
    uint64_t fetched; /* the offset that `read` is at */
    uint64_t size;    /* known only for a regular file, which alone can jump */
    bool ended;
    bool is_decompressed;
    StreamError error;
};

/* Borrows `bytes`, which are numbered from `offset`. */
Stream *stream_of_memory(Str bytes, uint64_t offset);

/* What lies ahead: `want` bytes or more, unless the stream ends. Valid until the next peek. */
Str stream_peek(Stream *stream, size_t want);

/* `count` bytes must have been peeked at, and what was peeked at is no longer valid. */
void stream_skip(Stream *stream, size_t count);

/* Moves some of what lies ahead to `into`, sparing the window if it can. */
size_t stream_read(Stream *stream, char *into, size_t room);

/* What the window still holds from `offset` on, which may lie behind; null data if it is gone. */
Str stream_recall(const Stream *stream, uint64_t offset);

/* Moves on to `offset` or the end, in a regular file without reading. */
void stream_skip_to(Stream *stream, uint64_t offset);

/* For a `read` function, as `return stream_fail(...)`. */
size_t stream_fail(Stream *stream, Problem problem, Str detail);

/* For a `read` function whose source has ended: takes over that one's error, if any. */
size_t stream_end_with(Stream *stream, const Stream *source);

/* Reports the stream's error, if it has one. */
Status stream_report(const Stream *stream, Reporter *reporter, Place place);

void stream_close(Stream *stream);
