/* Recognising compression by content, and undoing it. */
#pragma once

#include "bytes/stream.h"

/* Guards against data that unpacks to itself. */
#define MOST_LAYERS 8

/* The decompressed bytes of `source`, which the result owns; or `source` if it is plain. */
Stream *decompress(Stream *source);

/* `name` without a suffix such as ".gz". */
Str without_compression_suffix(Str name);
