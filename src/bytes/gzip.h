/* gzip, through zlib: libarchive 3.6 would not check the CRC, and so pass corrupt data. */
#pragma once

#include "bytes/stream.h"

#define GZIP_MAGIC "\x1F\x8B"

/* The result owns `source`. */
Stream *gzip_open(Stream *source);
