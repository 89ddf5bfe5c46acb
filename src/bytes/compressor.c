#include "bytes/compressor.h"

struct ChunkTask {
    Task task;
    const Encoder *encoder;
    Chunk chunk;
};

Compressor compressor_make(const Codec *codec, ThreadPool *threads)
{
    const Encoder *encoder = codec ? encoder_for(codec) : NULL;

    return (Compressor){.encoder = encoder,
                        .queue = {.threads = encoder && encoder->encode ? threads : NULL}};
}

static void encode_chunk(Task *task)
{
    ChunkTask *work = (ChunkTask *)task;

    if (work->encoder->encode)
        work->encoder->encode(&work->chunk);
}

static Chunk *chunk_to_fill(Compressor *compressor)
{
    if (!compressor->filling) {
        ChunkTask *work = compressor->spare ? compressor->spare : NEW(ChunkTask);

        work->task.run = encode_chunk;
        work->encoder = compressor->encoder;
        work->chunk.plain.size = work->chunk.packed.size = 0;
        work->chunk.is_first = !compressor->has_started;
        compressor->filling = work;
        compressor->spare = NULL;
        compressor->has_started = true;
    }
    return &compressor->filling->chunk;
}

static void submit(Compressor *compressor, bool is_last)
{
    chunk_to_fill(compressor)->is_last = is_last;
    compressor->is_finished = is_last;
    queue_submit(&compressor->queue, &compressor->filling->task);
    compressor->filling = NULL;
}

void compressor_add(Compressor *compressor, Str *bytes)
{
    Buffer *plain = &chunk_to_fill(compressor)->plain;
    size_t room = compressor->encoder->chunk_size - plain->size;

    buffer_append(plain, str_first(*bytes, room));
    *bytes = str_from(*bytes, room);
    if (plain->size == compressor->encoder->chunk_size)
        submit(compressor, false);
}

void compressor_finish(Compressor *compressor)
{
    if (!compressor->is_finished)
        submit(compressor, true);
}

static void chunk_task_free(ChunkTask *work)
{
    if (work) {
        buffer_free(&work->chunk.plain);
        buffer_free(&work->chunk.packed);
        free(work);
    }
}

bool compressor_take(Compressor *compressor, Str *bytes)
{
    size_t threads = thread_pool_size(compressor->queue.threads);

    if (compressor->queue.count <= (!compressor->is_finished && threads > 1 ? threads + 1 : 0))
        return false;
    chunk_task_free(compressor->spare);
    compressor->spare = queue_take(&compressor->queue);
    compressor->stream.size = 0;
    compressor->encoder->join(&compressor->joined, &compressor->spare->chunk, &compressor->stream);
    *bytes = buffer_str(&compressor->stream);
    return true;
}

void compressor_free(Compressor *compressor)
{
    while (compressor->queue.first)
        chunk_task_free(queue_cancel(&compressor->queue));
    chunk_task_free(compressor->filling);
    chunk_task_free(compressor->spare);
    if (compressor->joined.library)
        compressor->encoder->close(compressor->joined.library);
    buffer_free(&compressor->stream);
    *compressor = (Compressor){.encoder = compressor->encoder, .is_finished = true};
}
