#include "text/decoder.h"

#include "base/converter.h"
#include "base/utf8.h"

/* Steps start this small, since the next document may be in another encoding. */
TUNING_SIZE(FIRST_DECODING_STEP, KIB, 1);

/* The source stands at the first sync point, so the bytes of all text ahead can be found again. */
typedef struct {
    Stream stream;
    Stream *source;
    char *encoding;
    Converter *converter;
    Buffer decoded;
    uint64_t raw; /* the offset of the next byte to decode */
    size_t step;
    bool is_finished;
    VECTOR(SyncPoint) points;
} Decoder;

static Str bytes_ahead(Decoder *decoder, size_t size)
{
    size_t start = (size_t)(decoder->raw - decoder->source->offset);
    size_t least = MIN(size, LONGEST_CHARACTER);

    return str_first(str_from(stream_peek(decoder->source, start + least), start), size);
}

/* Decodes up to `size` bytes, or else one character. Returns false at the end. */
static bool decode(Decoder *decoder, size_t size)
{
    for (;; size++) {
        Str bytes = bytes_ahead(decoder, size);
        size_t used = converter_append(decoder->converter, &decoder->decoded, bytes);

        decoder->raw += used;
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

/* Returns false if there is no more. */
static bool decode_step(Decoder *decoder, size_t size)
{
    if (decode(decoder, size)) {
        if (decoder->decoded.size)
            note_sync_point(decoder);
        return true;
    }
    if (decoder->is_finished)
        return false;
    converter_finish(decoder->converter, &decoder->decoded);
    decoder->is_finished = true;
    return true;
}

static size_t read_decoder(Stream *stream, char *into, size_t room)
{
    Decoder *decoder = (Decoder *)stream;

    drop_passed_points(decoder);
    for (decoder->decoded.size = 0; !decoder->decoded.size;) {
        if (!decode_step(decoder, MIN(decoder->step, room / MOST_GROWTH))) {
            stream_end_with(stream, decoder->source);
            return bytes_ahead(decoder, 1).size
                       ? stream_fail(stream, CORRUPT_DATA, STR("it ends within a character"))
                       : 0;
        }
        decoder->step = MIN(2 * decoder->step, MIB);
    }
    return (size_t)(put(into, str_first(buffer_str(&decoder->decoded), room)) - into);
}

static void close_decoder(Stream *stream)
{
    Decoder *decoder = (Decoder *)stream;

    converter_close(decoder->converter);
    buffer_free(&decoder->decoded);
    free(decoder->points.items);
    free(decoder->encoding);
}

Stream *decoder_open(Stream *source, const char *encoding, uint64_t offset)
{
    Decoder *decoder = NEW(Decoder);

    *decoder = (Decoder){
        .stream = {.read = read_decoder,
                   .close = close_decoder,
                   .offset = offset,
                   .fetched = offset},
        .source = source,
        .encoding = str_duplicate(str_of(encoding)),
        .converter = converter_open(encoding),
        .raw = source->offset,
        .step = FIRST_DECODING_STEP,
    };
    PUSH(decoder->points, (SyncPoint){source->offset, offset});
    if (!decoder->converter) {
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
