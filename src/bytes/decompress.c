#include "bytes/decompress.h"

#include "bytes/bzip2.h"
#include "bytes/readahead.h"

#define LONGEST_MAGIC 8

typedef struct {
    Stream stream;
    Stream *source;
    const Codec *codec;
    void *decoder; /* null between two compressed streams */
    unsigned threads;
} Decompressor;

/* Returns false at the end of the source, or at an error. */
static bool open_next_stream(Decompressor *layer)
{
    Stream *source = layer->source;

    for (size_t zeros; (zeros = scan_zeros(stream_peek(source, 1)));)
        stream_skip(source, zeros);

    Str head = stream_peek(source, LONGEST_MAGIC);
    if (layer->codec->starts(head)) {
        layer->decoder = layer->codec->open(layer->threads);
        return true;
    }
    if (head.size < LONGEST_MAGIC)
        stream_end_with(&layer->stream, source);
    if (head.size)
        stream_fail(&layer->stream, CORRUPT_DATA, STR("other data follows the compressed stream"));
    return false;
}

static size_t read_decompressor(Stream *stream, char *into, size_t room)
{
    Decompressor *layer = (Decompressor *)stream;
    Decoding step = {.room = room, .error = &stream->error};
    int idle = 0;

    step.output = into;
    while (step.room == room && !stream->error.problem &&
           (layer->decoder || open_next_stream(layer))) {
        Str input = str_first(stream_peek(layer->source, 1), MIB);

        step.input = input;
        step.is_last = !input.size;
        layer->codec->decode(layer->decoder, &step);
        stream_skip(layer->source, input.size - step.input.size);
        if (step.has_ended) {
            layer->codec->close(layer->decoder);
            layer->decoder = NULL;
        } else if (step.is_last && step.room == room && ++idle > 1) {
            stream_end_with(stream, layer->source);
            stream_fail(stream, CORRUPT_DATA, STR("it ends too early"));
        }
    }
    return room - step.room;
}

static void close_decompressor(Stream *stream)
{
    Decompressor *layer = (Decompressor *)stream;

    if (layer->decoder)
        layer->codec->close(layer->decoder);
    stream_close(layer->source);
}

static Stream *decompress_once(Stream *source, const Codec *codec, ThreadPool *threads)
{
    if (codec == &bzip2_codec)
        return bzip2_open(source, threads);

    Decompressor *layer = NEW(Decompressor);
    *layer = (Decompressor){
        .stream = {.read = read_decompressor, .close = close_decompressor, .is_decompressed = true},
        .source = source,
        .codec = codec,
        .threads = thread_pool_size(threads)};
    return readahead_open(&layer->stream, threads);
}

/* Only the first layer gets threads: a task of the next one could end up waiting for itself. */
Stream *decompress(Stream *source, ThreadPool *threads)
{
    Stream *origin = source;
    int layers = 0;

    for (const Codec *codec; (codec = codec_of_content(stream_peek(source, LONGEST_MAGIC)));) {
        source = decompress_once(source, codec, layers ? NULL : threads);
        if (++layers > MOST_LAYERS) {
            source->ended = true;
            stream_fail(source, PACKED_TOO_DEEP, NUMBER(MOST_LAYERS));
        }
    }
    if (layers && origin->size)
        source->origin = origin;
    return source;
}
