/* Finding a document's encoding, and decoding it to UTF-8 with libxml2's converters. */
#pragma once

#include "bytes/stream.h"

typedef struct {
    char name[48];
    size_t mark_size;  /* of its byte-order mark */
    const char *claim; /* a declared encoding that the bytes belie, or null */
} Encoding;

/* What the bytes themselves show comes first, then `chosen` if given, then what is declared. */
Encoding encoding_of(Str head, const char *chosen);

bool encoding_is_known(const char *name);

/* UTF-8 from `source`, which it borrows; `source` itself if that is the encoding.
 * On closing, it gives `source` back what was not used. */
Stream *decoder_open(Stream *source, const char *encoding);

/* Words for BAD_BYTE, appended to `detail`. */
void describe_bad_byte(Buffer *detail, char byte, const char *encoding);
