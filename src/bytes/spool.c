#include "bytes/spool.h"

#include "bytes/decompress.h"
#include "bytes/file.h"

#include <errno.h>
#include <unistd.h>

TUNING_SIZE(SPOOL_CHUNK, 256 * KIB, 64);
TUNING_SIZE(MOST_UNCOMPRESSED, 2 * MIB, 64); /* a small document is not worth compressing */
TUNING_SIZE(MOST_IN_MEMORY, 8 * MIB, 64);
#define MOST_KEPT (64 * MIB)

/* Bytes in memory, or once they have been moved there, in a temporary file that has no name. */
typedef struct {
    Stream stream;
    Stream *source;
    const bool *may_give_up;
    Buffer recent; /* not yet compressed */
    Buffer memory;
    int descriptor;
    uint64_t size;
    Fault loss;
} Spool;

static void forget(Spool *spool, Problem problem, Str cause)
{
    if (spool->descriptor >= 0)
        close(spool->descriptor);
    spool->descriptor = -1;
    buffer_free(&spool->recent);
    buffer_free(&spool->memory);
    fault_set(&spool->loss, problem, cause);
}

static void move_to_file(Spool *spool)
{
    bool is_saved = file_append_temporary(&spool->descriptor, buffer_str(&spool->memory));

    spool->size += spool->memory.size;
    spool->memory.size = 0;
    if (!is_saved)
        forget(spool, NO_TEMPORARY_FILE, str_of(strerror(errno)));
}

static Stream *open_copy(Spool *spool, uint64_t offset)
{
    if (spool->descriptor >= 0)
        move_to_file(spool);

    Stream *copy =
        spool->descriptor >= 0
            ? file_borrow(spool->descriptor, spool->size, offset)
            : stream_of_memory(str_from(buffer_str(&spool->memory), (size_t)offset), offset);
    copy->fault = spool->loss;
    return copy;
}

static void pack_recent(Spool *spool)
{
    if (spool->recent.size)
        zstd_encode_quickly(buffer_str(&spool->recent), &spool->memory);
    spool->recent.size = 0;
    if (spool->descriptor >= 0 || (spool->memory.size > MOST_IN_MEMORY && !*spool->may_give_up))
        move_to_file(spool);
}

static size_t read_spool(Stream *stream, char *into, size_t room)
{
    Spool *spool = (Spool *)stream;
    size_t count = stream_read(spool->source, into, room);

    if (!count)
        return stream_end_with(stream, spool->source);
    if (stream->fetched + count > MOST_KEPT && *spool->may_give_up && !spool->loss.problem)
        forget(spool, CANNOT_REREAD,
               STR("only the first 64 MiB of a pipe or an archive's member are kept"));
    if (!spool->loss.problem)
        buffer_append(&spool->recent, (Str){into, count});
    if (spool->recent.size >= SPOOL_CHUNK && stream->fetched >= MOST_UNCOMPRESSED)
        pack_recent(spool);
    return count;
}

static Stream *reopen_spool(Stream *stream, uint64_t offset)
{
    Spool *spool = (Spool *)stream;

    pack_recent(spool);

    Stream *again = decompress_once(open_copy(spool, 0), &zstd_codec, NULL);
    stream_skip_to(again, offset);
    return again;
}

static void close_spool(Stream *stream)
{
    Spool *spool = (Spool *)stream;

    forget(spool, NO_PROBLEM, STR(""));
    if (spool->source)
        stream_close(spool->source);
}

Stream *spool_open(Stream *source, const bool *may_give_up)
{
    if (source->reopen)
        return source;

    Spool *spool = NEW(Spool);
    *spool =
        (Spool){{read_spool, reopen_spool, close_spool, .is_decompressed = source->is_decompressed},
                source,
                may_give_up,
                .descriptor = -1};
    return &spool->stream;
}

static Stream *reopen_whole(Stream *stream, uint64_t offset)
{
    return open_copy((Spool *)stream, offset);
}

Stream *spool_whole(Stream *source, uint64_t *size)
{
    Spool *spool = NEW(Spool);

    *spool =
        (Spool){{.reopen = reopen_whole, .close = close_spool, .ended = true}, .descriptor = -1};
    for (size_t count = 1; count && !spool->loss.problem;) {
        count = stream_read(source, buffer_reserve(&spool->memory, SPOOL_CHUNK), SPOOL_CHUNK);
        spool->memory.size += count;
        if (spool->descriptor >= 0 || spool->memory.size > MOST_IN_MEMORY)
            move_to_file(spool);
    }
    *size = spool->size + spool->memory.size;
    spool->stream.fault = spool->loss.problem ? spool->loss : source->fault;
    return &spool->stream;
}
