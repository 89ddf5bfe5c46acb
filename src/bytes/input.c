#include "bytes/input.h"

#include "bytes/decompress.h"
#include "bytes/tape.h"

VISIBLE_SIZE(MOST_KEPT_BEHIND, 64 * MIB, 4 * KIB);

/* How far the trailing decompressor stays behind what it has served, since one document may be read
 * again more than once. */
TUNING_SIZE(TRAILING_DISTANCE, MIB, 16);

struct Input {
    Stream *source, *main;
    Retention retention;
    Tape tape;
    StreamError loss; /* why what lies behind is no longer kept */

    /* A compressed file needs no tape for what lies behind, as it can be decompressed again. */
    Stream *trailing;
};

typedef struct {
    Stream stream;
    Input *input;
} InputReader;

static bool keeps_behind(const Input *input)
{
    return !input->source->origin && !input->loss.problem;
}

/* Only going further back than TRAILING_DISTANCE starts from the beginning of the file. */
static Str decompress_again(Input *input, uint64_t offset)
{
    Stream *file = input->source->origin;

    if (input->trailing && offset < input->trailing->offset) {
        stream_close(input->trailing);
        input->trailing = NULL;
    }
    if (!input->trailing)
        input->trailing = decompress(file->reopen(file, 0), NULL);
    stream_skip_to(input->trailing, offset - MIN(offset, TRAILING_DISTANCE));

    size_t start = (size_t)(offset - input->trailing->offset);
    return str_from(stream_peek(input->trailing, start + 1), start);
}

/* Some of the bytes from `offset` on, which the source has given before; or none, with an error. */
static Str recall(Input *input, uint64_t offset, StreamError *error)
{
    Str held = stream_recall(input->main, offset);

    if (held.size)
        return held;
    if (offset >= input->main->fetched || keeps_behind(input))
        return tape_read(&input->tape, offset, error);
    if (!input->source->origin) {
        *error = input->loss;
        return STR("");
    }
    held = decompress_again(input, offset);
    if (!held.size)
        *error = input->trailing->error;
    return held;
}

/* Puts on the tape what the source has just given to `reader`, if another may want it. */
static void keep(Input *input, const Stream *reader, Str bytes)
{
    bool may_forget = input->retention == KEEP_A_LIMITED_COPY;

    if (reader != input->main) {
        tape_append(&input->tape, bytes, TAPE_IN_FILE);
        return;
    }
    if (may_forget && input->source->offset > MOST_KEPT_BEHIND)
        stream_error_set(&input->loss, CANNOT_REREAD,
                         STR("only the first 64 MiB of a pipe or an archive's member are kept"));
    if (keeps_behind(input)) {
        int error =
            tape_append(&input->tape, bytes, may_forget ? TAPE_IN_MEMORY : TAPE_IN_FILE_IF_LARGE);

        if (error)
            stream_error_set(&input->loss, NO_TEMPORARY_FILE, str_of(strerror(error)));
    }
    if (!keeps_behind(input))
        tape_restart(&input->tape, input->source->offset);
}

static size_t read_input(Stream *stream, char *into, size_t room)
{
    Input *input = ((InputReader *)stream)->input;

    if (stream->fetched < input->source->offset) {
        Str bytes = str_first(recall(input, stream->fetched, &stream->error), room);

        put(into, bytes);
        return bytes.size;
    }

    size_t count = stream_read(input->source, into, room);
    if (!count)
        return stream_end_with(stream, input->source);
    keep(input, stream, (Str){into, count});
    return count;
}

static Stream *open_reader(Input *input, uint64_t offset)
{
    InputReader *reader = NEW(InputReader);

    *reader = (InputReader){{.read = read_input,
                             .offset = offset,
                             .fetched = offset,
                             .is_decompressed = input->source->is_decompressed},
                            input};
    return &reader->stream;
}

Input *input_open(Stream *source)
{
    Input *input = NEW(Input);

    input->source = source;
    input->main = source->reopen ? source : open_reader(input, source->offset);
    tape_restart(&input->tape, source->offset);
    return input;
}

void input_set_retention(Input *input, Retention retention)
{
    input->retention = retention;
}

Stream *input_main(Input *input)
{
    return input->main;
}

Stream *input_read_from(Input *input, uint64_t offset)
{
    if (input->source->reopen)
        return input->source->reopen(input->source, offset);

    Stream *reader = open_reader(input, MIN(offset, input->source->offset));
    stream_skip_to(reader, offset);
    return reader;
}

Str input_copy(Input *input, uint64_t offset, size_t size, Buffer *copy)
{
    Stream *reader = input_read_from(input, offset);

    copy->size = 0;
    for (size_t count = 1; count && copy->size < size; copy->size += count) {
        size_t room = MIN(size - copy->size, MIB);

        count = stream_read(reader, buffer_reserve(copy, room), room);
    }
    stream_close(reader);
    return buffer_str(copy);
}

void input_close(Input *input)
{
    if (input->trailing)
        stream_close(input->trailing);
    if (input->main != input->source)
        stream_close(input->main);
    tape_restart(&input->tape, 0);
    free(input);
}
