#include "write/compressor.h"

struct Block {
    Task task;
    const Codec *codec;
    Buffer plain, packed;
};

static void compress_block(Task *task)
{
    Block *block = (Block *)task;

    block->packed.size = 0;
    block->codec->encode(buffer_str(&block->plain), &block->packed);
}

static Block *block_to_fill(Compressor *compressor)
{
    if (!compressor->filling) {
        compressor->filling = compressor->spare ? compressor->spare : NEW(Block);
        compressor->spare = NULL;
        compressor->filling->task.run = compress_block;
        compressor->filling->codec = compressor->codec;
        compressor->filling->plain.size = 0;
    }
    return compressor->filling;
}

static void submit(Compressor *compressor)
{
    queue_submit(&compressor->queue, &block_to_fill(compressor)->task);
    compressor->filling = NULL;
    compressor->has_output = true;
}

/* A block ends with the line that makes it full. */
void compressor_add(Compressor *compressor, Str *lines)
{
    Buffer *plain = &block_to_fill(compressor)->plain;
    size_t room = compressor->codec->block_size - plain->size;
    size_t size = room + str_find(str_from(*lines, room - 1), STR("\n"));

    buffer_append(plain, str_first(*lines, size));
    *lines = str_from(*lines, size);
    if (plain->size >= compressor->codec->block_size)
        submit(compressor);
}

/* No bytes at all would be no compressed file. */
void compressor_finish(Compressor *compressor)
{
    if (compressor->filling || !compressor->has_output)
        submit(compressor);
}

static void block_free(Block *block)
{
    if (block) {
        buffer_free(&block->plain);
        buffer_free(&block->packed);
        free(block);
    }
}

Str compressor_take(Compressor *compressor, bool may_wait)
{
    size_t threads = thread_pool_size(compressor->queue.threads);

    if (compressor->queue.count <= (may_wait && threads > 1 ? threads + 1 : 0))
        return STR("");
    block_free(compressor->spare);
    compressor->spare = queue_take(&compressor->queue);
    return buffer_str(&compressor->spare->packed);
}

void compressor_free(Compressor *compressor)
{
    while (compressor->queue.first)
        block_free(queue_cancel(&compressor->queue));
    block_free(compressor->filling);
    block_free(compressor->spare);
    compressor->filling = compressor->spare = NULL;
    compressor->queue.threads = NULL;
}
