#include "bytes/codec.h"

#include "base/queue.h"
#include "bytes/deflate.h"

#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>

#define ZSTD_LARGEST_WINDOW (sizeof(size_t) > 4 ? 31 : 30)

static bool starts_gzip(Str head)
{
    return str_starts(head, STR("\x1F\x8B"));
}

static bool starts_bzip2(Str head)
{
    return str_starts(head, STR("BZh"));
}

static bool starts_xz(Str head)
{
    return str_starts(head, STR("\xFD\x37zXZ"));
}

/* liblzma decodes the blocks of a stream on threads of its own. */
static void *open_xz(unsigned threads)
{
    lzma_stream *xz = NEW(lzma_stream);
    lzma_ret result = LZMA_PROG_ERROR;

#if LZMA_VERSION >= 50040002
    lzma_mt options = {.threads = threads,
                       .memlimit_threading = MIN(address_space() / 4, (threads + 1) * 48 * MIB),
                       .memlimit_stop = UINT64_MAX};

    /* liblzma reports a thread that it cannot start as a lack of memory, so this tests first. Our
     * own threads may not have started yet, and are counted too. */
    if (threads > 1 && can_start_threads(2 * threads))
        result = lzma_stream_decoder_mt(xz, &options);
#else
    (void)threads;
#endif
    if (result != LZMA_OK && lzma_stream_decoder(xz, UINT64_MAX, 0) != LZMA_OK)
        out_of_memory();
    return xz;
}

static void decode_xz(void *decoder, Decoding *step)
{
    lzma_stream *xz = decoder;

    xz->next_in = (const uint8_t *)step->input.data;
    xz->avail_in = step->input.size;
    xz->next_out = (uint8_t *)step->output;
    xz->avail_out = step->room;

    lzma_ret result = lzma_code(xz, step->is_last ? LZMA_FINISH : LZMA_RUN);
    decoding_advance(step, step->input.size - xz->avail_in, step->room - xz->avail_out);
    step->has_ended = result == LZMA_STREAM_END;
    if (result == LZMA_MEM_ERROR)
        stream_error_set(step->error, WINDOW_TOO_LARGE, STR("xz"));
    else if (result == LZMA_OPTIONS_ERROR)
        stream_error_set(step->error, UNSUPPORTED_METHOD, STR("an xz filter or option"));
    else if (result != LZMA_OK && result != LZMA_STREAM_END && result != LZMA_BUF_ERROR)
        stream_error_set(step->error, CORRUPT_DATA, STR("the xz stream fails its checks"));
}

static void close_xz(void *decoder)
{
    lzma_end(decoder);
    free(decoder);
}

/* A frame, or one of the sixteen kinds that are to be skipped. */
static bool starts_zstd(Str head)
{
    return str_starts(head, STR("\x28\xB5\x2F\xFD")) ||
           (str_starts(str_from(head, 1), STR("\x2A\x4D\x18")) && (head.data[0] & 0xF0) == 0x50);
}

static void *open_zstd(unsigned threads)
{
    ZSTD_DCtx *zstd = ZSTD_createDCtx();

    (void)threads;
    if (!zstd)
        out_of_memory();
    ZSTD_DCtx_setParameter(zstd, ZSTD_d_windowLogMax, ZSTD_LARGEST_WINDOW);
    return zstd;
}

/* A call of libzstd that fails loses the output that it has made. So each call either gives output
 * or takes input, never both. */
static void decode_zstd(void *decoder, Decoding *step)
{
    ZSTD_inBuffer input = {step->input.data, 0, 0};
    ZSTD_outBuffer output = {step->output, step->room, 0};
    size_t result = ZSTD_decompressStream(decoder, &output, &input);

    if (!output.pos && result && !ZSTD_isError(result)) {
        input.size = step->input.size;
        output.size = 0;
        result = ZSTD_decompressStream(decoder, &output, &input);
    }
    decoding_advance(step, input.pos, output.pos);

    /* It has decoded a block to give out next, or else it wants more. */
    step->has_ended = !result;
    switch (ZSTD_getErrorCode(result)) {
    case ZSTD_error_no_error:
        break;
    case ZSTD_error_memory_allocation:
    case ZSTD_error_frameParameter_windowTooLarge:
        stream_error_set(step->error, WINDOW_TOO_LARGE, STR("zstd"));
        break;
    case ZSTD_error_dictionary_wrong:
        stream_error_set(step->error, UNSUPPORTED_METHOD, STR("zstd with a dictionary"));
        break;
    default:
        stream_error_set(step->error, CORRUPT_DATA, str_of(ZSTD_getErrorName(result)));
    }
}

static void close_zstd(void *decoder)
{
    ZSTD_freeDCtx(decoder);
}

const Codec gzip_codec = {.name = "gzip",
                          .suffix = "gz",
                          .starts = starts_gzip,
                          .open = gzip_decoder_new,
                          .decode = gzip_decode,
                          .close = gzip_decoder_free};
const Codec bzip2_codec = {.name = "bzip2", .suffix = "bz2", .starts = starts_bzip2};
const Codec xz_codec = {.name = "xz",
                        .suffix = "xz",
                        .starts = starts_xz,
                        .open = open_xz,
                        .decode = decode_xz,
                        .close = close_xz};
const Codec zstd_codec = {.name = "zstd",
                          .suffix = "zst",
                          .starts = starts_zstd,
                          .open = open_zstd,
                          .decode = decode_zstd,
                          .close = close_zstd};

static const Codec *const codecs[] = {&gzip_codec, &bzip2_codec, &xz_codec, &zstd_codec};

const Codec *codec_of_content(Str head)
{
    for (size_t i = 0; i < COUNT(codecs); i++)
        if (codecs[i]->starts(head))
            return codecs[i];
    return NULL;
}

const Codec *codec_named(Str name)
{
    for (size_t i = 0; i < COUNT(codecs); i++)
        if (str_equal(name, str_of(codecs[i]->name)))
            return codecs[i];
    return NULL;
}

const Codec *codec_of_path(Str path)
{
    size_t dot = str_after_last(path, '.');
    Str suffix = str_from(path, dot);

    for (size_t i = 0; dot && i < COUNT(codecs); i++)
        if (str_equal_caseless(suffix, str_of(codecs[i]->suffix)))
            return codecs[i];
    return dot && str_equal_caseless(suffix, STR("zstd")) ? &zstd_codec : NULL;
}

Str without_compression_suffix(Str path)
{
    return codec_of_path(path) ? str_first(path, str_after_last(path, '.') - 1) : path;
}
