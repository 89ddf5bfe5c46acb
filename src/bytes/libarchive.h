/* Letting libarchive read from a stream. None of its filters is turned on, as they could start
 * other programs. */
#pragma once

#include "bytes/stream.h"

#include <archive.h>
#include <archive_entry.h>

typedef struct {
    struct archive *archive;
    Stream *source;
    Str header;        /* which libarchive gets before the source */
    size_t lent;       /* what libarchive has seen and `source` has yet to skip */
    size_t last_zeros; /* how many zeros end what it has seen */
    bool has_seen_end;
    bool keeps_block; /* if this is set, then each block that is passed replaces `last_block` */
    Buffer last_block;
} Libarchive;

/* Borrows `header` and `source`, which together are a tar file or else zip entries. `library` must
 * stay where it is, and ends with libarchive_close(). Returns libarchive's result. */
int libarchive_open(Libarchive *library, Str header, Stream *source, bool is_tar);
void libarchive_close(Libarchive *library);

/* Appends the headers of the entry that was just begun, as far as they lie in the current block and
 * in `last_block`. */
void libarchive_append_headers(Libarchive *library, Buffer *headers);

/* A `read` function's work, for the data of the current entry. */
size_t libarchive_read(Libarchive *library, Stream *stream, char *into, size_t room);

/* Sets the error that has stopped libarchive. */
void libarchive_fail(const Libarchive *library, StreamError *error);

/* Passes what is left of the source. */
void libarchive_drain(Libarchive *library);
