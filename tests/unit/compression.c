/* Compressed output is one stream: each library's plainest decoder, which stops at the end of the
 * first, gives all of it. */
#include "unit.h"

#include <bzlib.h>
#include <lzma.h>
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

/* Each returns how many bytes of `packed` the first stream took, and fills `plain`. */

static size_t first_gzip(Str packed, Buffer *plain)
{
    z_stream zlib = {.next_in = (const Bytef *)packed.data,
                     .avail_in = (uInt)packed.size,
                     .next_out = (Bytef *)plain->data,
                     .avail_out = (uInt)plain->capacity};

    assert_int_equal(inflateInit2(&zlib, MAX_WBITS + 16), Z_OK);
    assert_int_equal(inflate(&zlib, Z_FINISH), Z_STREAM_END);
    plain->size = zlib.total_out;
    inflateEnd(&zlib);
    return packed.size - zlib.avail_in;
}

static size_t first_bzip2(Str packed, Buffer *plain)
{
    bz_stream bzip2 = {.next_in = (char *)packed.data,
                       .avail_in = (unsigned)packed.size,
                       .next_out = plain->data,
                       .avail_out = (unsigned)plain->capacity};

    assert_int_equal(BZ2_bzDecompressInit(&bzip2, 0, 0), BZ_OK);
    assert_int_equal(BZ2_bzDecompress(&bzip2), BZ_STREAM_END);
    plain->size = bzip2.total_out_lo32;
    BZ2_bzDecompressEnd(&bzip2);
    return packed.size - bzip2.avail_in;
}

static size_t first_xz(Str packed, Buffer *plain)
{
    lzma_stream xz = {.next_in = (const uint8_t *)packed.data,
                      .avail_in = packed.size,
                      .next_out = (uint8_t *)plain->data,
                      .avail_out = plain->capacity};

    assert_int_equal(lzma_stream_decoder(&xz, UINT64_MAX, 0), LZMA_OK);
    assert_int_equal(lzma_code(&xz, LZMA_FINISH), LZMA_STREAM_END);
    plain->size = (size_t)xz.total_out;
    lzma_end(&xz);
    return packed.size - xz.avail_in;
}

static size_t first_zstd(Str packed, Buffer *plain)
{
    size_t frame_size = ZSTD_findFrameCompressedSize(packed.data, packed.size);

    assert_false(ZSTD_isError(frame_size));
    plain->size = ZSTD_decompress(plain->data, plain->capacity, packed.data, frame_size);
    assert_false(ZSTD_isError(plain->size));
    return frame_size;
}

static Buffer compress_on(unsigned count, const Codec *codec, Str plain)
{
    ThreadPool *threads = thread_pool_open(count);
    Compressor compressor = compressor_make(codec, threads);
    Buffer packed = {0};

    while (!compressor.is_finished) {
        if (plain.size)
            compressor_add(&compressor, &plain);
        else
            compressor_finish(&compressor);
        for (Str bytes; compressor_take(&compressor, &bytes);)
            buffer_append(&packed, bytes);
    }
    compressor_free(&compressor);
    thread_pool_close(threads);
    return packed;
}

static void assert_one_stream(const Codec *codec, size_t (*decode_first)(Str, Buffer *))
{
    size_t chunk = encoder_for(codec)->chunk_size;
    size_t sizes[] = {0, 1, 16, 17, 1000, chunk, chunk + (chunk > MIB ? 1000 : 3 * MIB)};
    Buffer text = {0};
    Buffer plain = {0};

    /* Runs of four bytes are what bzip2's first step makes longer. */
    for (uint64_t seed = 0; text.size < sizes[COUNT(sizes) - 1];)
        APPEND(&text, text.size < chunk ? STR("aaaabbbb") : NUMBER(pick(&seed, 1000)));
    buffer_reserve(&plain, text.size);
    for (size_t i = 0; i < COUNT(sizes); i++) {
        Str expected = str_first(buffer_str(&text), sizes[i]);
        Buffer alone = compress_on(1, codec, expected);
        Buffer shared = compress_on(3, codec, expected);

        assert_true(str_equal(buffer_str(&alone), buffer_str(&shared)));
        assert_int_equal(decode_first(buffer_str(&alone), &plain), alone.size);
        assert_true(str_equal(buffer_str(&plain), expected));
        buffer_free(&alone);
        buffer_free(&shared);
    }
    buffer_free(&text);
    buffer_free(&plain);
}

TEST(gzip_is_one_member)
{
    assert_one_stream(&gzip_codec, first_gzip);
}

TEST(gzip_has_room_for_what_does_not_compress)
{
    Buffer noise = {0};
    Buffer plain = {0};

    for (uint64_t seed = 0; noise.size < MIB + 1000;)
        buffer_push(&noise, (char)pick(&seed, 256));
    buffer_reserve(&plain, noise.size);

    Buffer packed = compress_on(1, &gzip_codec, buffer_str(&noise));
    assert_int_equal(first_gzip(buffer_str(&packed), &plain), packed.size);
    assert_true(str_equal(buffer_str(&plain), buffer_str(&noise)));
    buffer_free(&noise);
    buffer_free(&plain);
    buffer_free(&packed);
}

TEST(bzip2_is_one_stream)
{
    assert_one_stream(&bzip2_codec, first_bzip2);
}

TEST(xz_is_one_stream)
{
    assert_one_stream(&xz_codec, first_xz);
}

TEST(zstd_is_one_frame)
{
    assert_one_stream(&zstd_codec, first_zstd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gzip_is_one_member),
        cmocka_unit_test(gzip_has_room_for_what_does_not_compress),
        cmocka_unit_test(bzip2_is_one_stream),
        cmocka_unit_test(xz_is_one_stream),
        cmocka_unit_test(zstd_is_one_frame),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
