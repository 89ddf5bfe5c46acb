#include "bytes/tape.h"

#include "bytes/file.h"

#include <assert.h>
#include <errno.h>
#include <unistd.h>
#include <zstd.h>

TUNING_SIZE(SEGMENT_SIZE, 256 * KIB, 64);
TUNING_SIZE(MOST_UNCOMPRESSED, 2 * MIB, 64); /* a small document is not worth compressing */
TUNING_SIZE(MOST_IN_MEMORY, 8 * MIB, 64);

/* Returns 0 or an errno. */
static int move_to_file(Tape *tape, TapeSegment *segment)
{
    if (!tape->file_size)
        tape->descriptor = file_open_temporary();
    if (tape->descriptor < 0)
        return errno;

    ssize_t count =
        pwrite(tape->descriptor, segment->memory, segment->size, (off_t)tape->file_size);
    if (count != (ssize_t)segment->size) {
        int error = count < 0 ? errno : ENOSPC;

        if (!tape->file_size)
            close(tape->descriptor);
        return error;
    }
    free(segment->memory);
    *segment = (TapeSegment){NULL, tape->file_size, segment->size};
    tape->file_size += segment->size;
    tape->memory_size -= segment->size;
    return 0;
}

static void add_segment(Tape *tape, Str plain)
{
    size_t room = ZSTD_compressBound(plain.size);
    char *packed = allocate(room);
    size_t size = ZSTD_compress(packed, room, plain.data, plain.size, 1);

    if (ZSTD_isError(size))
        out_of_memory();
    PUSH(tape->segments, (TapeSegment){str_duplicate((Str){packed, size}), 0, size});
    tape->memory_size += size;
    free(packed);
}

int tape_append(Tape *tape, Str bytes, TapeStorage storage)
{
    size_t packed = 0;
    int error = 0;

    buffer_append(&tape->recent, bytes);
    if (!tape->segments.count && tape->recent.size < MOST_UNCOMPRESSED)
        return 0;
    for (; tape->recent.size - packed >= SEGMENT_SIZE; packed += SEGMENT_SIZE) {
        add_segment(tape, (Str){tape->recent.data + packed, SEGMENT_SIZE});
        if (!error &&
            (storage == TAPE_IN_FILE || (storage == TAPE_IN_FILE_IF_LARGE &&
                                         (tape->file_size || tape->memory_size > MOST_IN_MEMORY))))
            error = move_to_file(tape, &tape->segments.items[tape->segments.count - 1]);
    }
    buffer_drop(&tape->recent, packed);
    return error;
}

static void unpack(Tape *tape, size_t index, StreamError *error)
{
    const TapeSegment *segment = &tape->segments.items[index];
    char *packed = segment->memory ? segment->memory : allocate(segment->size);
    ssize_t count = segment->memory
                        ? (ssize_t)segment->size
                        : pread(tape->descriptor, packed, segment->size, (off_t)segment->position);

    tape->unpacked.size = 0;
    if (count != (ssize_t)segment->size)
        stream_error_set(error, NO_TEMPORARY_FILE, str_of(strerror(count < 0 ? errno : EIO)));
    else if (ZSTD_decompress(buffer_reserve(&tape->unpacked, SEGMENT_SIZE), SEGMENT_SIZE, packed,
                             segment->size) == SEGMENT_SIZE)
        tape->unpacked.size = SEGMENT_SIZE;
    else
        out_of_memory();
    tape->unpacked_index = index;
    if (!segment->memory)
        free(packed);
}

Str tape_read(Tape *tape, uint64_t offset, StreamError *error)
{
    assert(offset >= tape->start);

    uint64_t at = offset - tape->start;
    size_t index = (size_t)MIN(at / SEGMENT_SIZE, tape->segments.count);
    bool is_packed = index < tape->segments.count;

    if (is_packed && (!tape->unpacked.size || tape->unpacked_index != index))
        unpack(tape, index, error);
    return str_from(buffer_str(is_packed ? &tape->unpacked : &tape->recent),
                    (size_t)(at - (uint64_t)index * SEGMENT_SIZE));
}

void tape_restart(Tape *tape, uint64_t start)
{
    for (size_t i = 0; i < tape->segments.count; i++)
        free(tape->segments.items[i].memory);
    free(tape->segments.items);
    buffer_free(&tape->recent);
    buffer_free(&tape->unpacked);
    if (tape->file_size)
        close(tape->descriptor);
    *tape = (Tape){.start = start};
}
