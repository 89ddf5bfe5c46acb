/* Recognizing compression by content, and undoing it. Streams may follow each other, with zeros
 * between them; anything else after one is an error. */
#pragma once

#include "base/queue.h"
#include "bytes/codec.h"

/* Guards against data that decompresses to itself. */
#define MOST_LAYERS 8

/* The decompressed bytes of `source`, which the result owns; or `source` if it is plain.
 * `threads` may be null, and must be within a task. */
Stream *decompress(Stream *source, ThreadPool *threads);
