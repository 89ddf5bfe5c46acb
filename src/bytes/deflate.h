/* The deflate format of gzip. ISA-L does the work if the build has it, as it is several times as
 * fast; or else zlib. */
#pragma once

#include "base/buffer.h"
#include "bytes/decoding.h"

/* Appends blocks that end on a byte boundary, so that those of the next call can follow them. */
void deflate_blocks(Buffer *packed, Str plain, bool is_last);

/* The CRC-32 of gzip and zip, which starts at 0. */
uint32_t crc32_update(uint32_t crc, Str bytes);

/* The decoder of a Codec, for one gzip stream. */
void *gzip_decoder_new(unsigned threads);
void gzip_decode(void *decoder, Decoding *step);
void gzip_decoder_free(void *decoder);
