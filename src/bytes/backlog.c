#include "bytes/backlog.h"

#include "bytes/decompress.h"
#include "bytes/file.h"

#include <unistd.h>

/* Bytes that a scout has read, and the main reader has not. */
typedef struct {
    Stream *bytes;
    int descriptor; /* the temporary file that they are in, or -1 */
    char *memory;   /* or else they are here */
} Replay;

typedef struct {
    Stream stream;
    Stream *source;
    VECTOR(Replay) replays; /* the last is read first */
} Backlog;

typedef struct {
    Stream stream;
    Backlog *backlog;
    int descriptor;
    uint64_t file_size;
    Buffer unsaved; /* compressed bytes that are not in the file, as it could not take them */
} Scout;

static void drop_replay(Backlog *backlog)
{
    Replay *replay = &backlog->replays.items[--backlog->replays.count];

    stream_close(replay->bytes);
    if (replay->descriptor >= 0)
        close(replay->descriptor);
    free(replay->memory);
}

/* The next bytes that are not in the backlog's window. */
static size_t take_bytes(Backlog *backlog, Stream *reader, char *into, size_t room)
{
    for (;; drop_replay(backlog)) {
        size_t last = backlog->replays.count;
        Stream *from = last ? backlog->replays.items[last - 1].bytes : backlog->source;
        size_t count = stream_read(from, into, room);

        if (count || !last || from->fault.problem)
            return count ? count : stream_end_with(reader, from);
    }
}

static size_t read_backlog(Stream *stream, char *into, size_t room)
{
    return take_bytes((Backlog *)stream, stream, into, room);
}

static size_t read_scout(Stream *stream, char *into, size_t room)
{
    Scout *scout = (Scout *)stream;
    Str held = str_first(stream_recall(&scout->backlog->stream, stream->fetched), room);

    if (held.size)
        return (size_t)(put(into, held) - into);

    Str bytes = {into, take_bytes(scout->backlog, stream, into, room)};
    bool has_failed = scout->unsaved.size;
    zstd_encode_quickly(bytes, &scout->unsaved);
    if (!has_failed && file_append_temporary(&scout->descriptor, buffer_str(&scout->unsaved))) {
        scout->file_size += scout->unsaved.size;
        scout->unsaved.size = 0;
    }
    return bytes.size;
}

static void close_scout(Stream *stream)
{
    Scout *scout = (Scout *)stream;
    Stream *copies[] = {stream_of_memory(buffer_str(&scout->unsaved), 0),
                        scout->file_size ? file_borrow(scout->descriptor, scout->file_size, 0)
                                         : stream_of_memory(STR(""), 0)};

    PUSH(scout->backlog->replays,
         (Replay){decompress_once(copies[0], &zstd_codec, NULL), -1, scout->unsaved.data});
    PUSH(scout->backlog->replays,
         (Replay){decompress_once(copies[1], &zstd_codec, NULL), scout->descriptor});
}

static Stream *open_scout(Stream *stream, uint64_t offset)
{
    Scout *scout = NEW(Scout);

    *scout = (Scout){{read_scout, .close = close_scout, .offset = offset, .fetched = offset},
                     (Backlog *)stream,
                     .descriptor = -1};
    return &scout->stream;
}

static Stream *reopen_backlog(Stream *stream, uint64_t offset)
{
    Stream *source = ((Backlog *)stream)->source;

    return source->reopen(source, offset);
}

static void close_backlog(Stream *stream)
{
    Backlog *backlog = (Backlog *)stream;

    while (backlog->replays.count)
        drop_replay(backlog);
    free(backlog->replays.items);
    stream_close(backlog->source);
}

Stream *backlog_open(Stream *source)
{
    if (source->size || !source->read)
        return source;

    Backlog *backlog = NEW(Backlog);
    *backlog = (Backlog){{read_backlog, reopen_backlog, close_backlog, .scout = open_scout,
                          .is_decompressed = source->is_decompressed},
                         source};
    return &backlog->stream;
}
