#include "bytes/encoder.h"

#include "bytes/bzip2.h"
#include "bytes/deflate.h"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#define BZIP2_HEADER "BZh9"

static void encode_gzip(Chunk *chunk)
{
    deflate_blocks(&chunk->packed, buffer_str(&chunk->plain), chunk->is_last);
    chunk->check = crc32_update(0, buffer_str(&chunk->plain));
}

/* RFC 1952. */
static void join_gzip(JoinedStream *joined, const Chunk *chunk, Buffer *stream)
{
    if (chunk->is_first)
        buffer_append(stream, STR("\x1F\x8B\x08\0\0\0\0\0\0\x03"));
    buffer_append(stream, buffer_str(&chunk->packed));
    joined->check =
        (uint32_t)crc32_combine(joined->check, chunk->check, (z_off_t)chunk->plain.size);
    joined->plain_size += chunk->plain.size;
    if (chunk->is_last) {
        buffer_append_little_endian(stream, joined->check, 4);
        buffer_append_little_endian(stream, joined->plain_size, 4);
    }
}

/* A chunk is made a stream of its own, of which the blocks are kept: the bits between its header
 * and its end magic number. The chunk size allows for the run-length coding, so that there is one
 * block. */
static void encode_bzip2(Chunk *chunk)
{
    unsigned size = (unsigned)(chunk->plain.size + chunk->plain.size / 100 + 600);

    if (BZ2_bzBuffToBuffCompress(buffer_reserve(&chunk->packed, size), &size,
                                 (char *)buffer_str(&chunk->plain).data,
                                 (unsigned)chunk->plain.size, 9, 0, 0) != BZ_OK)
        out_of_memory();
    chunk->packed.size = size;

    Str packed = buffer_str(&chunk->packed);
    size_t end = 8 * (size_t)size - BZIP2_CRC_BITS - BZIP2_MAGIC_BITS;
    while (bzip2_bits_at(packed, end, BZIP2_MAGIC_BITS) != BZIP2_END_MAGIC)
        end--;
    chunk->check = (uint32_t)bzip2_bits_at(packed, end + BZIP2_MAGIC_BITS, BZIP2_CRC_BITS);
    chunk->size = end - 8 * strlen(BZIP2_HEADER);
}

/* `count` is at most 16. */
static inline void append_bits(JoinedStream *joined, Buffer *stream, unsigned bits, unsigned count)
{
    joined->spare_bits = joined->spare_bits << count | (bits & ((1U << count) - 1));
    for (joined->spare_count += count; joined->spare_count >= 8; joined->spare_count -= 8)
        buffer_push(stream, (char)(joined->spare_bits >> (joined->spare_count - 8)));
}

/* Blocks follow each other bit by bit. The stream's CRC is rotated before each block's is added. */
static void join_bzip2(JoinedStream *joined, const Chunk *chunk, Buffer *stream)
{
    Str block = str_from(buffer_str(&chunk->packed), strlen(BZIP2_HEADER));
    unsigned odd_bits = chunk->size % 8;

    if (chunk->is_first)
        buffer_append(stream, STR(BZIP2_HEADER));
    for (size_t i = 0; i < chunk->size / 8; i++)
        append_bits(joined, stream, (unsigned char)block.data[i], 8);
    append_bits(joined, stream, (unsigned char)block.data[chunk->size / 8] >> (8 - odd_bits),
                odd_bits);
    if (chunk->plain.size)
        joined->check = (joined->check << 1 | joined->check >> 31) ^ chunk->check;
    if (!chunk->is_last)
        return;
    for (int shift = BZIP2_MAGIC_BITS - 16; shift >= 0; shift -= 16)
        append_bits(joined, stream, (unsigned)(BZIP2_END_MAGIC >> shift), 16);
    append_bits(joined, stream, joined->check >> 16, 16);
    append_bits(joined, stream, joined->check, 16);
    append_bits(joined, stream, 0, 7);
}

/* With the arguments that it gets here, liblzma can fail only for want of memory. */
static void check_xz(lzma_ret result)
{
    if (result != LZMA_OK)
        out_of_memory();
}

static void encode_xz(Chunk *chunk)
{
    lzma_options_lzma options;
    lzma_filter filters[] = {{LZMA_FILTER_LZMA2, &options}, {LZMA_VLI_UNKNOWN, NULL}};
    lzma_block block = {.check = LZMA_CHECK_CRC64, .filters = filters};
    size_t room = lzma_block_buffer_bound(chunk->plain.size);

    if (!chunk->plain.size)
        return;
    lzma_lzma_preset(&options, LZMA_PRESET_DEFAULT);
    options.dict_size =
        (uint32_t)MIN(options.dict_size, MAX(chunk->plain.size, LZMA_DICT_SIZE_MIN));
    check_xz(lzma_block_buffer_encode(
        &block, NULL, (const uint8_t *)chunk->plain.data, chunk->plain.size,
        (uint8_t *)buffer_reserve(&chunk->packed, room), &chunk->packed.size, room));
    chunk->size = lzma_block_unpadded_size(&block);
}

/* A stream is a header, the blocks, an index of them, and a footer. */
static void join_xz(JoinedStream *joined, const Chunk *chunk, Buffer *stream)
{
    lzma_stream_flags flags = {.check = LZMA_CHECK_CRC64};
    uint8_t marker[LZMA_STREAM_HEADER_SIZE];

    if (chunk->is_first) {
        joined->library = lzma_index_init(NULL);
        if (!joined->library)
            out_of_memory();
        check_xz(lzma_stream_header_encode(&flags, marker));
        buffer_append(stream, (Str){(const char *)marker, sizeof marker});
    }
    if (chunk->plain.size)
        check_xz(lzma_index_append(joined->library, NULL, chunk->size, chunk->plain.size));
    buffer_append(stream, buffer_str(&chunk->packed));
    if (!chunk->is_last)
        return;
    flags.backward_size = lzma_index_size(joined->library);
    buffer_reserve(stream, (size_t)flags.backward_size);
    check_xz(lzma_index_buffer_encode(joined->library, (uint8_t *)stream->data, &stream->size,
                                      stream->capacity));
    check_xz(lzma_stream_footer_encode(&flags, marker));
    buffer_append(stream, (Str){(const char *)marker, sizeof marker});
}

static void close_xz(void *index)
{
    lzma_index_end(index, NULL);
}

/* The blocks of a zstd frame depend on each other. libzstd has threads of its own, but its bytes
 * differ where it cannot start one, so they are not used. */
static ZSTD_CCtx *open_zstd(void)
{
    ZSTD_CCtx *zstd = ZSTD_createCCtx();

    if (!zstd)
        out_of_memory();
    ZSTD_CCtx_setParameter(zstd, ZSTD_c_checksumFlag, 1);
    ZSTD_CCtx_setParameter(zstd, ZSTD_c_compressionLevel, 1);
    return zstd;
}

static void join_zstd(JoinedStream *joined, const Chunk *chunk, Buffer *stream)
{
    ZSTD_inBuffer input = {chunk->plain.data, chunk->plain.size, 0};
    size_t unflushed;

    if (chunk->is_first)
        joined->library = open_zstd();
    do {
        ZSTD_outBuffer output = {buffer_reserve(stream, 256 * KIB), 256 * KIB, 0};

        unflushed = ZSTD_compressStream2(joined->library, &output, &input,
                                         chunk->is_last ? ZSTD_e_end : ZSTD_e_continue);
        if (ZSTD_isError(unflushed))
            out_of_memory();
        stream->size += output.pos;
    } while (input.pos < input.size || (chunk->is_last && unflushed));
}

static void close_zstd(void *zstd)
{
    ZSTD_freeCCtx(zstd);
}

const Encoder *encoder_for(const Codec *codec)
{
    static const Encoder gzip = {.chunk_size = MIB, .encode = encode_gzip, .join = join_gzip};
    static const Encoder bzip2 = {.chunk_size = 719000, .encode = encode_bzip2, .join = join_bzip2};
    static const Encoder xz = {
        .chunk_size = 4 * MIB, .encode = encode_xz, .join = join_xz, .close = close_xz};
    static const Encoder zstd = {
        .chunk_size = 512 * KIB, .encode = NULL, .join = join_zstd, .close = close_zstd};

    return codec == &gzip_codec    ? &gzip
           : codec == &bzip2_codec ? &bzip2
           : codec == &xz_codec    ? &xz
                                   : &zstd;
}
