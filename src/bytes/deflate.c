#include "bytes/deflate.h"

#include <assert.h>
#define ZLIB_CONST
#include <zlib.h>

#ifdef HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#endif

#define GZIP_WRAPPER 16

typedef struct {
    z_stream zlib;
#ifdef HAVE_ISAL
    uint8_t last_byte; /* that zlib has taken */

    /* These are set once ISA-L has taken over. */
    struct inflate_state *isal, *before_call;
    int result; /* of its last call */
    bool is_careful;
#endif
} GzipDecoder;

void *gzip_decoder_new(unsigned threads)
{
    GzipDecoder *gzip = NEW(GzipDecoder);

    (void)threads;
    if (inflateInit2(&gzip->zlib, MAX_WBITS + GZIP_WRAPPER) != Z_OK)
        out_of_memory();
    return gzip;
}

void gzip_decoder_free(void *decoder)
{
    GzipDecoder *gzip = decoder;

    inflateEnd(&gzip->zlib);
#ifdef HAVE_ISAL
    free(gzip->isal);
    free(gzip->before_call);
#endif
    free(gzip);
}

static void inflate_with_zlib(z_stream *zlib, Decoding *step, int flush)
{
    zlib->next_in = (const Bytef *)step->input.data;
    zlib->avail_in = (uInt)step->input.size;
    zlib->next_out = (Bytef *)step->output;
    zlib->avail_out = (uInt)step->room;

    int result = inflate(zlib, flush);
    decoding_advance(step, step->input.size - zlib->avail_in, step->room - zlib->avail_out);
    step->has_ended = result == Z_STREAM_END;
    if (result == Z_MEM_ERROR)
        out_of_memory();
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR)
        stream_error_set(step->error, CORRUPT_DATA, str_of(zlib->msg));
}

/* Enough for data that does not compress at all. */
static uInt most_packed_size(Str plain)
{
    return (uInt)(2 * plain.size + KIB);
}

#ifdef HAVE_ISAL

/* Amounts of input that are too small for ISA-L's fast loops, in inflating and in deflating. */
#define CAREFUL_INPUT 4
#define FIRST_INPUT 16

/* The parts of zlib's data_type. */
enum { UNUSED_BITS = 7, IN_LAST_BLOCK = 64, BETWEEN_BLOCKS = 128 };

static Str describe_isal_error(int result)
{
    return result == ISAL_INCORRECT_CHECKSUM ? STR("incorrect data check")
                                             : STR("invalid block or code");
}

/* At an error ISA-L may still hold output. That is given out first, so that what comes out of
 * corrupt data does not depend on the size of each read. */
static void finish_with_error(GzipDecoder *gzip, Decoding *step)
{
    struct inflate_state *isal = gzip->isal;
    Str held = {(const char *)isal->tmp_out_buffer, (size_t)isal->tmp_out_valid};
    Str next = str_first(str_from(held, (size_t)isal->tmp_out_processed), step->room);

    put(step->output, next);
    decoding_advance(step, 0, next.size);
    isal->tmp_out_processed += (int32_t)next.size;
    if (isal->tmp_out_processed >= isal->tmp_out_valid)
        stream_error_set(step->error, CORRUPT_DATA, describe_isal_error(gzip->result));
}

static void call_isal(GzipDecoder *gzip, const Decoding *step)
{
    struct inflate_state *isal = gzip->isal;

    isal->next_in = (uint8_t *)step->input.data;
    isal->avail_in = (uint32_t)MIN(step->input.size, gzip->is_careful ? CAREFUL_INPUT : UINT32_MAX);
    isal->next_out = (uint8_t *)step->output;
    isal->avail_out = (uint32_t)step->room;
    gzip->result = isal_inflate(isal);
}

/* At an invalid code, ISA-L's fast loop counts stale memory as output. So such a call is undone,
 * and the input is then given in pieces too small for that loop. */
static void inflate_with_isal(GzipDecoder *gzip, Decoding *step)
{
    struct inflate_state *isal = gzip->isal;

    if (!gzip->is_careful)
        *gzip->before_call = *isal;
    call_isal(gzip, step);
    if (gzip->result == ISAL_INVALID_SYMBOL && !gzip->is_careful) {
        *isal = *gzip->before_call;
        gzip->is_careful = true;
        call_isal(gzip, step);
    }
    decoding_advance(step, (size_t)((const char *)isal->next_in - step->input.data),
                     (size_t)((char *)isal->next_out - step->output));
    step->has_ended = gzip->result == ISAL_DECOMP_OK && isal->block_state == ISAL_BLOCK_FINISH;
}

/* Gives ISA-L all that zlib knows between two blocks. */
static void hand_over(GzipDecoder *gzip)
{
    struct inflate_state *isal = gzip->isal = NEW(struct inflate_state);
    uint8_t *window = allocate(ISAL_DEF_HIST_SIZE);

    gzip->before_call = NEW(struct inflate_state);
    inflateGetDictionary(&gzip->zlib, window, NULL);
    isal_inflate_init(isal);
    isal_inflate_set_dict(isal, window, ISAL_DEF_HIST_SIZE);
    isal->read_in_length = gzip->zlib.data_type & UNUSED_BITS;
    isal->read_in = (uint64_t)gzip->last_byte >> (8 - isal->read_in_length);
    isal->crc_flag = ISAL_GZIP_NO_HDR_VER;
    isal->crc = (uint32_t)gzip->zlib.adler;
    isal->total_out = (uint32_t)gzip->zlib.total_out;
    free(window);
}

/* zlib reads the header, and the blocks that first fill the window. ISA-L checks a header less, and
 * is unsafe with a match that reaches back before the start of the data. */
static void start_with_zlib(GzipDecoder *gzip, Decoding *step)
{
    Str input = step->input;

    inflate_with_zlib(&gzip->zlib, step, Z_BLOCK);
    if (step->input.size < input.size)
        gzip->last_byte = (uint8_t)input.data[input.size - step->input.size - 1];
    if ((gzip->zlib.data_type & (BETWEEN_BLOCKS | IN_LAST_BLOCK)) == BETWEEN_BLOCKS &&
        gzip->zlib.total_out >= ISAL_DEF_HIST_SIZE)
        hand_over(gzip);
}

void gzip_decode(void *decoder, Decoding *step)
{
    GzipDecoder *gzip = decoder;

    if (!gzip->isal) {
        start_with_zlib(gzip, step);
        return;
    }
    if (gzip->result == ISAL_DECOMP_OK)
        inflate_with_isal(gzip, step);
    if (gzip->result != ISAL_DECOMP_OK)
        finish_with_error(gzip, step);
}

/* If ISA-L's fast loop gets the very first byte, it hashes an address by mistake, and the output
 * then differs on one run in some thousands. So the first few bytes go in a call of their own. */
void deflate_blocks(Buffer *packed, Str plain, bool is_last)
{
    Str first = str_first(plain, FIRST_INPUT);
    struct isal_zstream isal;

    isal_deflate_init(&isal);
    isal.level = 2;
    isal.level_buf_size = ISAL_DEF_LVL2_DEFAULT;
    isal.level_buf = allocate(isal.level_buf_size);
    isal.flush = SYNC_FLUSH;
    isal.avail_out = most_packed_size(plain);
    isal.next_out = (uint8_t *)buffer_reserve(packed, isal.avail_out);
    isal.next_in = (uint8_t *)plain.data;
    isal.avail_in = (uint32_t)first.size;
    isal_deflate(&isal);

    isal.avail_in = (uint32_t)(plain.size - first.size);
    isal.end_of_stream = is_last;
    isal_deflate(&isal);
    assert(!isal.avail_in && isal.avail_out);
    packed->size += isal.total_out;
    free(isal.level_buf);
}

uint32_t crc32_update(uint32_t crc, Str bytes)
{
    return crc32_gzip_refl(crc, (const unsigned char *)bytes.data, bytes.size);
}

#else

void gzip_decode(void *decoder, Decoding *step)
{
    inflate_with_zlib(&((GzipDecoder *)decoder)->zlib, step, Z_NO_FLUSH);
}

void deflate_blocks(Buffer *packed, Str plain, bool is_last)
{
    z_stream zlib = {.next_in = (const Bytef *)plain.data, .avail_in = (uInt)plain.size};

    if (deflateInit2(&zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) !=
        Z_OK)
        out_of_memory();
    zlib.avail_out = most_packed_size(plain);
    zlib.next_out = (Bytef *)buffer_reserve(packed, zlib.avail_out);
    deflate(&zlib, is_last ? Z_FINISH : Z_SYNC_FLUSH);
    assert(zlib.avail_out);
    packed->size += zlib.total_out;
    deflateEnd(&zlib);
}

uint32_t crc32_update(uint32_t crc, Str bytes)
{
    return bytes.size ? (uint32_t)crc32(crc, (const Bytef *)bytes.data, (uInt)bytes.size) : crc;
}

#endif
