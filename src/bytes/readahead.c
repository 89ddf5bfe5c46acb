#include "bytes/readahead.h"

#define STRETCH_SIZE (512 * KIB)

typedef struct {
    Task task;
    Stream *source;
    Buffer bytes;
} Filler;

typedef struct {
    Stream stream;
    ThreadPool *threads;
    Filler filler;
    Buffer ready;
    size_t used;
} Readahead;

static void fill(Task *task)
{
    Filler *filler = (Filler *)task;
    Buffer *bytes = &filler->bytes;

    bytes->size = 0;
    for (size_t count = 1; count && bytes->size < STRETCH_SIZE; bytes->size += count)
        count = stream_read(filler->source, buffer_reserve(bytes, 64 * KIB), 64 * KIB);
}

static size_t read_ahead(Stream *stream, char *into, size_t room)
{
    Readahead *ahead = (Readahead *)stream;

    if (ahead->used == ahead->ready.size) {
        Buffer spent = ahead->ready;

        workers_wait(ahead->threads, &ahead->filler.task);
        if (!ahead->filler.bytes.size)
            return stream_end_with(stream, ahead->filler.source);
        ahead->ready = ahead->filler.bytes;
        ahead->used = 0;
        ahead->filler.bytes = spent;
        workers_submit(ahead->threads, &ahead->filler.task);
    }

    Str bytes = str_first(str_from(buffer_str(&ahead->ready), ahead->used), room);
    put(into, bytes);
    ahead->used += bytes.size;
    return bytes.size;
}

static void close_readahead(Stream *stream)
{
    Readahead *ahead = (Readahead *)stream;

    workers_cancel(ahead->threads, &ahead->filler.task);
    stream_close(ahead->filler.source);
    buffer_free(&ahead->filler.bytes);
    buffer_free(&ahead->ready);
}

Stream *readahead_open(Stream *source, ThreadPool *workers)
{
    Readahead *ahead = NEW(Readahead);

    ahead->stream = (Stream){.read = read_ahead, .close = close_readahead, .is_decompressed = true};
    ahead->threads = workers;
    ahead->filler = (Filler){.task = {.run = fill}, .source = source};
    workers_submit(workers, &ahead->filler.task);
    return &ahead->stream;
}
