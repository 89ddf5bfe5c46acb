#include "bytes/stream.h"

TUNING_SIZE(LEAST_READ, 64 * KIB, 64);
TUNING_SIZE(LARGEST_IDLE_WINDOW, 64 * MIB, 64);

static Str ahead(const Stream *stream)
{
    return str_from(buffer_str(&stream->window), stream->start);
}

static Stream *reopen_memory(Stream *stream, uint64_t offset)
{
    Stream *again = stream_of_memory(buffer_str(&stream->window), stream->offset - stream->start);

    stream_skip_to(again, offset);
    return again;
}

Stream *stream_of_memory(Str bytes, uint64_t offset)
{
    Stream *stream = NEW(Stream);

    *stream = (Stream){.reopen = reopen_memory,
                       .window = {(char *)bytes.data, bytes.size, 0},
                       .offset = offset,
                       .ended = true};
    return stream;
}

static size_t fetch(Stream *stream, char *into, size_t room)
{
    size_t count = stream->ended ? 0 : stream->read(stream, into, room);

    stream->fetched += count;
    stream->ended = !count;
    return count;
}

/* Moves what lies ahead to new memory of its own size. */
static void renew_window(Stream *stream)
{
    Buffer rest = {0};

    buffer_append(&rest, ahead(stream));
    buffer_free(&stream->window);
    stream->window = rest;
    stream->start = 0;
}

Str stream_peek(Stream *stream, size_t want)
{
    Buffer *window = &stream->window;

    while (ahead(stream).size < want && !stream->ended) {
        size_t missing = want - ahead(stream).size;
        size_t room = MAX(MIN(missing, MIB), LEAST_READ);

        /* Waiting until most of the window is spent keeps the cost of moving the rest small. */
        if (stream->start >= 2 * ahead(stream).size) {
            buffer_drop(window, stream->start);
            stream->start = 0;
            if (!REUSES_MEMORY)
                renew_window(stream);
        }
        window->size += fetch(stream, buffer_reserve(window, room), room);
    }
    return ahead(stream);
}

void stream_skip(Stream *stream, size_t count)
{
    stream->start += count;
    stream->offset += count;
    if (stream->read && stream->start > LARGEST_IDLE_WINDOW && stream->start >= ahead(stream).size)
        renew_window(stream);
}

size_t stream_read(Stream *stream, char *into, size_t room)
{
    Str waiting = str_first(ahead(stream), room);

    if (waiting.size) {
        put(into, waiting);
        stream_skip(stream, waiting.size);
        return waiting.size;
    }

    size_t count = fetch(stream, into, room);
    stream->offset += count;
    if (count)
        stream->window.size = stream->start = 0;
    return count;
}

Str stream_recall(const Stream *stream, uint64_t offset)
{
    uint64_t first = stream->offset - stream->start;

    return offset < first ? (Str){0}
                          : str_from(buffer_str(&stream->window), (size_t)(offset - first));
}

void stream_skip_to(Stream *stream, uint64_t offset)
{
    if (stream->size && offset > stream->fetched) {
        stream->window.size = stream->start = 0;
        stream->offset = stream->fetched = MIN(offset, stream->size);
    }
    for (size_t size; stream->offset < offset && (size = stream_peek(stream, 1).size);)
        stream_skip(stream, (size_t)MIN(size, offset - stream->offset));
}

/* Where this is inlined, gcc 12 takes a Stream for its first member, and warns of an overflow. */
OWN_FRAME void stream_error_set(StreamError *error, Problem problem, Str detail)
{
    if (!error->problem) {
        error->problem = problem;
        *put(error->detail, str_first(detail, sizeof error->detail - 1)) = '\0';
    }
}

size_t stream_fail(Stream *stream, Problem problem, Str detail)
{
    stream_error_set(&stream->error, problem, detail);
    return 0;
}

size_t stream_end_with(Stream *stream, const Stream *source)
{
    return stream_fail(stream, source->error.problem, str_of(source->error.detail));
}

Status stream_report(const Stream *stream, Reporter *reporter, Place place)
{
    if (!stream->error.problem)
        return OK;
    return REPORT(reporter, stream->error.problem, place, str_of(stream->error.detail));
}

void stream_close(Stream *stream)
{
    if (stream->close)
        stream->close(stream);
    if (stream->read)
        buffer_free(&stream->window);
    free(stream);
}
