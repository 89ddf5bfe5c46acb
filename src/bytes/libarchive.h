/* Letting libarchive read from a stream. */
#pragma once

#include "bytes/stream.h"

#include <archive.h>
#include <archive_entry.h>

typedef struct {
    struct archive *archive; /* the owner frees it */
    Stream *source;
    size_t lent; /* what libarchive has seen and `source` has yet to skip */
    bool has_seen_end;
} Libarchive;

Libarchive libarchive_make(Stream *source);

/* Turns on a format or filter. */
typedef int Support(struct archive *archive);
void libarchive_support(Libarchive *library, Support *support);

/* After the formats are chosen. `library` must then stay where it is. */
int libarchive_open(Libarchive *library);

/* A `read` function's work, for the data of the current entry. */
size_t libarchive_read(Libarchive *library, Stream *stream, char *into, size_t room);

/* Gives `stream` the fault that stopped libarchive. */
size_t libarchive_fail(const Libarchive *library, Stream *stream);

/* Reads the source to its end, and returns at least its last 65 KiB. */
Str libarchive_tail(Libarchive *library);
