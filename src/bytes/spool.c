#include "bytes/spool.h"

#include "bytes/file.h"

#include <stdio.h>

#define MOST_IN_MEMORY MIB
#define MOST_KEPT (64 * MIB)

/* The first bytes stay in memory. Past that all go to a temporary file that has no name. */
typedef struct {
    Stream stream;
    Stream *source;
    const bool *may_give_up;
    Buffer memory;
    FILE *file;
    uint64_t kept;
    const char *why_lost;
} Spool;

static void forget(Spool *spool, const char *why)
{
    if (spool->file)
        (void)fclose(spool->file);
    spool->file = NULL;
    buffer_free(&spool->memory);
    spool->why_lost = why;
}

static bool save(Spool *spool, Str bytes)
{
    return !bytes.size || (fwrite(bytes.data, bytes.size, 1, spool->file) && !fflush(spool->file));
}

static bool move_to_file(Spool *spool)
{
    spool->file = tmpfile();

    bool moved = spool->file && save(spool, buffer_str(&spool->memory));
    buffer_free(&spool->memory);
    return moved;
}

static void keep(Spool *spool, Str bytes)
{
    if (spool->kept + bytes.size > MOST_KEPT && *spool->may_give_up)
        forget(spool, "only the first 64 MiB of a pipe or of packed data are kept");
    else if (!spool->file && spool->kept + bytes.size <= MOST_IN_MEMORY)
        buffer_append(&spool->memory, bytes);
    else if ((!spool->file && !move_to_file(spool)) || !save(spool, bytes))
        forget(spool, "there was no room for a temporary copy");
    spool->kept += bytes.size;
}

static size_t read_spool(Stream *stream, char *into, size_t room)
{
    Spool *spool = (Spool *)stream;
    size_t count = stream_read(spool->source, into, room);

    if (!count)
        return stream_end_with(stream, spool->source);
    if (!spool->why_lost)
        keep(spool, (Str){into, count});
    return count;
}

static Stream *reopen_spool(Stream *stream, uint64_t offset)
{
    const Spool *spool = (Spool *)stream;

    if (spool->file)
        return file_borrow(fileno(spool->file), spool->kept, offset);

    Stream *again = stream_of_memory(str_from(buffer_str(&spool->memory), offset), offset);
    if (spool->why_lost)
        stream_fail(again, CANNOT_REREAD, str_of(spool->why_lost));
    return again;
}

static void close_spool(Stream *stream)
{
    forget((Spool *)stream, NULL);
    stream_close(((Spool *)stream)->source);
}

Stream *spool_open(Stream *source, const bool *may_give_up)
{
    if (source->reopen)
        return source;

    Spool *spool = NEW(Spool);
    spool->stream = (Stream){.read = read_spool,
                             .reopen = reopen_spool,
                             .close = close_spool,
                             .is_decompressed = source->is_decompressed};
    spool->source = source;
    spool->may_give_up = may_give_up;
    return &spool->stream;
}
