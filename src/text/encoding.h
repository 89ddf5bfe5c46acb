/* Finding a document's encoding. */
#pragma once

#include "bytes/stream.h"

typedef struct {
    char name[48];
    size_t bom_size;   /* of its byte-order mark */
    const char *claim; /* the declared encoding, if the bytes contradict it; or null */
} Encoding;

/* What the bytes themselves show comes first, then `chosen` if given, then what is declared. */
Encoding encoding_of(Str head, const char *chosen);

/* Whether it is UTF-16 or UTF-32, which show in the bytes whatever a document declares. */
bool encoding_is_wide(const Encoding *encoding);
