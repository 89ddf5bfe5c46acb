#include "bytes/readahead.h"

TUNING_SIZE(STRETCH_SIZE, 512 * KIB, 16);

typedef struct {
    Task task;
    Stream *source;
    Buffer bytes;
} Filler;

typedef struct {
    Stream stream;
    Queue queue;
    Filler filler;
    Buffer ready;
    size_t used;
} Readahead;

static void fill(Task *task)
{
    Filler *filler = (Filler *)task;
    Buffer *bytes = &filler->bytes;
    size_t room = STRETCH_SIZE / 8;

    bytes->size = 0;
    for (size_t count = 1; count && bytes->size < STRETCH_SIZE; bytes->size += count)
        count = stream_read(filler->source, buffer_reserve(bytes, room), room);
}

static size_t read_ahead(Stream *stream, char *into, size_t room)
{
    Readahead *ahead = (Readahead *)stream;

    if (ahead->used == ahead->ready.size) {
        Buffer spent = ahead->ready;

        queue_take(&ahead->queue);
        if (!ahead->filler.bytes.size)
            return stream_end_with(stream, ahead->filler.source);
        ahead->ready = ahead->filler.bytes;
        ahead->used = 0;
        ahead->filler.bytes = spent;
        queue_submit(&ahead->queue, &ahead->filler.task);
    }

    Str bytes = str_first(str_from(buffer_str(&ahead->ready), ahead->used), room);
    put(into, bytes);
    ahead->used += bytes.size;
    return bytes.size;
}

static void close_readahead(Stream *stream)
{
    Readahead *ahead = (Readahead *)stream;

    if (ahead->queue.first)
        queue_cancel(&ahead->queue);
    stream_close(ahead->filler.source);
    buffer_free(&ahead->filler.bytes);
    buffer_free(&ahead->ready);
}

Stream *readahead_open(Stream *source, ThreadPool *threads)
{
    if (thread_pool_size(threads) == 1)
        return source;

    Readahead *ahead = NEW(Readahead);

    ahead->stream = (Stream){.read = read_ahead, .close = close_readahead, .is_decompressed = true};
    ahead->queue.threads = threads;
    ahead->filler = (Filler){.task = {.run = fill}, .source = source};
    queue_submit(&ahead->queue, &ahead->filler.task);
    return &ahead->stream;
}
