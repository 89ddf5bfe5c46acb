/* Decompressing bzip2 on all threads. Its blocks are independent, but not aligned to bytes. So they
 * are found by their marks (the 48-bit magic numbers), and each is given to libbz2 as a stream of
 * its own. */
#pragma once

#include "base/queue.h"
#include "bytes/stream.h"

/* The result owns `source`. */
Stream *bzip2_open(Stream *source, ThreadPool *threads);
