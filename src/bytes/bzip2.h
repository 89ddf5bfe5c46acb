/* Decompressing bzip2 on all threads. Its blocks are independent, but not aligned to bytes. So they
 * are found by their 48-bit magic numbers, and each is given to libbz2 as a stream of
 * its own. */
#pragma once

#include "base/queue.h"
#include "bytes/stream.h"

#define BZIP2_END_MAGIC 0x177245385090
#define BZIP2_MAGIC_BITS 48
#define BZIP2_CRC_BITS 32

/* `count` bits, from 1 to 56, with zeros past the end. */
uint64_t bzip2_bits_at(Str bytes, size_t bit, unsigned count);

/* The result owns `source`. */
Stream *bzip2_open(Stream *source, ThreadPool *threads);
