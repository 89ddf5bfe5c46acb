#include "bytes/stream.h"

#define LEAST_READ (64 * KIB)
#define LARGEST_IDLE_WINDOW (64 * MIB)

static Str ahead(const Stream *stream)
{
    return str_from(buffer_str(&stream->window), stream->start);
}

static Stream *reopen_memory(Stream *stream, uint64_t offset)
{
    uint64_t first = stream->offset - stream->start;

    return stream_of_memory(str_from(buffer_str(&stream->window), offset - first), offset);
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
        }
        window->size += fetch(stream, buffer_reserve(window, room), room);
    }
    return ahead(stream);
}

static void replace_window(Stream *stream, Buffer window)
{
    buffer_free(&stream->window);
    stream->window = window;
    stream->start = 0;
}

void stream_skip(Stream *stream, size_t count)
{
    stream->start += count;
    stream->offset += count;
    if (stream->read && stream->start > LARGEST_IDLE_WINDOW &&
        stream->start >= ahead(stream).size) {
        Buffer rest = {0};

        buffer_append(&rest, ahead(stream));
        replace_window(stream, rest);
    }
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
    return count;
}

void stream_unread(Stream *stream, Str bytes)
{
    size_t count = bytes.size;

    if (count <= stream->start || !stream->read) {
        count = MIN(count, stream->start);
        stream->start -= count;
    } else {
        Buffer window = {0};

        APPEND(&window, bytes, ahead(stream));
        replace_window(stream, window);
    }
    stream->offset -= MIN(count, stream->offset);
}

void stream_jump(Stream *stream, uint64_t offset)
{
    stream->window.size = stream->start = 0;
    stream->offset = stream->fetched = offset;
    stream->ended = false;
}

size_t stream_fail(Stream *stream, Problem problem, Str detail)
{
    if (!stream->fault.problem) {
        stream->fault.problem = problem;
        *put(stream->fault.detail, str_first(detail, sizeof stream->fault.detail - 1)) = '\0';
    }
    return 0;
}

size_t stream_end_with(Stream *stream, const Stream *source)
{
    return stream_fail(stream, source->fault.problem, str_of(source->fault.detail));
}

Status stream_report(const Stream *stream, Reporter *reporter, Place place)
{
    if (!stream->fault.problem)
        return OK;
    return REPORT(reporter, stream->fault.problem, place, str_of(stream->fault.detail));
}

void stream_close(Stream *stream)
{
    if (stream->close)
        stream->close(stream);
    if (stream->read)
        buffer_free(&stream->window);
    free(stream);
}
