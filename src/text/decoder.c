#include "text/decoder.h"

#include "base/utf8.h"

#include <errno.h>
#include <iconv.h>

/* One byte gives at most so many of UTF-8, even in an encoding of ligatures. */
#define MOST_GROWTH 16

/* Steps start this small, since the next document may be in another encoding. */
TUNING_SIZE(FIRST_DECODING_STEP, KIB, 1);

/* The source stands at the first sync point, so the bytes of all text ahead can be found again. */
typedef struct {
    Stream stream;
    Stream *source;
    char *encoding;
    iconv_t converter; /* null for UTF-8 */
    bool keeps_ascii;  /* ASCII bytes always stand for themselves */
    Buffer decoded;
    uint64_t raw; /* the offset of the next byte to decode */
    size_t step;
    VECTOR(SyncPoint) points;
} Decoder;

/* Publishers' tools write these supersets, and browsers read them, whatever the label says. */
static const char *const supersets[][2] = {
    {"shift_jis shift-jis sjis x-sjis ms_kanji csshiftjis", "CP932"},
    {"gb2312 gb_2312 gb_2312-80 euc-cn csgb2312 chinese gbk x-gbk", "GB18030"},
    {"euc-kr cseuckr ks_c_5601-1987 ksc5601 korean", "CP949"},

    /* These are names that XML or libxml2 has, and iconv may lack. */
    {"iso-latin-1 latin-1", "ISO-8859-1"},
    {"iso-latin-2 latin-2", "ISO-8859-2"},
    {"x-cp1252", "windows-1252"},
    {"x-euc-jp", "EUC-JP"},
    {"x-mac-roman", "MACINTOSH"},
    {"windows-949", "CP949"},
    {"x-x-big5", "BIG5"},
    {"iso-8859-8-i", "ISO-8859-8"},
    {"unicode-1-1-utf-8", "UTF-8"},
};

bool is_name_of_utf8(Str encoding)
{
    return str_equal_caseless(encoding, STR("utf-8")) || str_equal_caseless(encoding, STR("utf8"));
}

/* Null if iconv lacks the encoding. To iconv, a "/" in the name would start options. */
static iconv_t open_iconv(const char *encoding)
{
    iconv_t converter = strchr(encoding, '/') ? NULL : iconv_open("UTF-8", encoding);

    return (intptr_t)converter == -1 ? unless_out_of_memory(NULL) : converter;
}

static iconv_t open_converter(const char *encoding)
{
    iconv_t converter = NULL;

    if (is_name_of_utf8(str_of(encoding)))
        return NULL;
    for (size_t i = 0; i < COUNT(supersets); i++)
        if (str_among_caseless(str_of(encoding), supersets[i][0]))
            converter = open_iconv(supersets[i][1]);
    return converter ? converter : open_iconv(encoding);
}

static bool keeps_ascii(Str encoding)
{
    return is_name_of_utf8(encoding) ||
           str_among_caseless(encoding, "us-ascii latin1 windows-1252") ||
           str_equal_caseless(str_first(encoding, strlen("iso-8859-")), STR("iso-8859-"));
}

static Str bytes_ahead(Decoder *decoder, size_t size)
{
    size_t start = (size_t)(decoder->raw - decoder->source->offset);
    size_t least = MIN(size, LONGEST_CHARACTER);

    return str_first(str_from(stream_peek(decoder->source, start + least), start), size);
}

/* Returns how many of the bytes it used, or -1 if the first is wrong. */
static long convert_bytes(Decoder *decoder, Str bytes)
{
    size_t plain = !decoder->converter ? bytes.size : decoder->keeps_ascii ? scan_ascii(bytes) : 0;
    char *input = (char *)bytes.data + plain;
    size_t left = bytes.size - plain;
    size_t room = MOST_GROWTH * left;

    buffer_append(&decoder->decoded, str_first(bytes, plain));

    char *output = buffer_reserve(&decoder->decoded, room);
    bool is_wrong = left &&
                    iconv(decoder->converter, &input, &left, &output, &room) == (size_t)-1 &&
                    errno == EILSEQ;

    decoder->decoded.size = (size_t)(output - decoder->decoded.data);
    return is_wrong && left == bytes.size ? -1 : (long)(bytes.size - left);
}

static size_t unit_size(Str encoding)
{
    Str family = str_first(encoding, strlen("utf-16"));

    return str_equal_caseless(family, STR("utf-16"))   ? 2
           : str_equal_caseless(family, STR("utf-32")) ? 4
                                                       : 1;
}

/* Decodes up to `size` bytes, or else one character. Returns false at the end. */
static bool decode(Decoder *decoder, size_t size)
{
    for (;; size++) {
        Str bytes = bytes_ahead(decoder, size);
        long used = bytes.size ? convert_bytes(decoder, bytes) : 0;

        if (used < 0 || (!used && bytes.size >= LONGEST_CHARACTER)) {
            buffer_escape(&decoder->decoded, (Str){(char[]){UNDECODED}, 1},
                          (unsigned char)bytes.data[0], 2);
            used = (long)bytes_ahead(decoder, unit_size(str_of(decoder->encoding))).size;
        }
        decoder->raw += (uint64_t)used;
        if (used || bytes.size < size)
            return used;
    }
}

/* After ASCII punctuation, no converter holds back a character or is in another shift state. */
static void note_sync_point(Decoder *decoder)
{
    char last_byte = stream_recall(decoder->source, decoder->raw - 1).data[0];
    char last = decoder->decoded.data[decoder->decoded.size - 1];

    if (is_ascii(last) && last < 'A' && (unsigned char)last_byte < 'A')
        PUSH(decoder->points,
             (SyncPoint){decoder->raw, decoder->stream.fetched + decoder->decoded.size});
}

static void drop_passed_points(Decoder *decoder)
{
    SyncPoint *points = decoder->points.items;
    size_t passed = 0;

    while (passed + 1 < decoder->points.count &&
           points[passed + 1].decoded <= decoder->stream.offset)
        passed++;
    decoder->points.count -= passed;
    if (passed)
        memmove(points, points + passed, decoder->points.count * sizeof *points);
    stream_skip(decoder->source, (size_t)(points[0].raw - decoder->source->offset));
}

static size_t read_decoder(Stream *stream, char *into, size_t room)
{
    Decoder *decoder = (Decoder *)stream;

    drop_passed_points(decoder);
    for (decoder->decoded.size = 0; !decoder->decoded.size;) {
        if (!decode(decoder, MIN(decoder->step, room / MOST_GROWTH))) {
            stream_end_with(stream, decoder->source);
            return bytes_ahead(decoder, 1).size
                       ? stream_fail(stream, DAMAGED, STR("it ends within a character"))
                       : 0;
        }
        decoder->step = MIN(2 * decoder->step, MIB);
    }
    note_sync_point(decoder);
    return (size_t)(put(into, str_first(buffer_str(&decoder->decoded), room)) - into);
}

static void close_decoder(Stream *stream)
{
    Decoder *decoder = (Decoder *)stream;

    if (decoder->converter)
        iconv_close(decoder->converter);
    buffer_free(&decoder->decoded);
    free(decoder->points.items);
    free(decoder->encoding);
}

Stream *decoder_open(Stream *source, const char *encoding, uint64_t offset)
{
    Decoder *decoder = NEW(Decoder);

    *decoder = (Decoder){
        .stream = {read_decoder, .close = close_decoder, .offset = offset, .fetched = offset},
        .source = source,
        .encoding = str_duplicate(str_of(encoding)),
        .converter = open_converter(encoding),
        .keeps_ascii = keeps_ascii(str_of(encoding)),
        .raw = source->offset,
        .step = FIRST_DECODING_STEP,
    };
    PUSH(decoder->points, (SyncPoint){source->offset, offset});
    if (!decoder->converter && !is_name_of_utf8(str_of(encoding))) {
        stream_fail(&decoder->stream, UNKNOWN_ENCODING, str_of(encoding));
        decoder->stream.ended = true;
    }
    return &decoder->stream;
}

SyncPoint decoder_sync_point(const Stream *stream)
{
    return ((const Decoder *)stream)->points.items[0];
}

/* Decodes again from the last sync point, in steps too small to pass the place. */
void decoder_close_in_place(Stream *stream)
{
    Decoder *old = (Decoder *)stream;

    drop_passed_points(old);

    size_t wanted = (size_t)(stream->offset - old->points.items[0].decoded);
    Decoder *again = (Decoder *)decoder_open(old->source, old->encoding, 0);
    while (again->decoded.size < wanted && decode(again, 1 + (wanted - again->decoded.size) / 8))
        continue;

    /* A converter that held back the last letter gave it out with the "<" that follows. */
    size_t excess = again->decoded.size - MIN(wanted, again->decoded.size);
    stream_skip(old->source, (size_t)(again->raw - old->source->offset) - MIN(excess, 1));
    stream_close(&again->stream);
    stream_close(stream);
}
