#include "bytes/libarchive.h"

#include <errno.h>

TUNING_SIZE(ARCHIVE_BLOCK, 64 * KIB, 2 * KIB);

static Str next_block(Libarchive *library)
{
    library->last_block.size = 0;
    if (library->keeps_block)
        buffer_append(&library->last_block,
                      str_first(stream_peek(library->source, 0), library->lent));
    stream_skip(library->source, library->lent);

    Str block = str_first(stream_peek(library->source, ARCHIVE_BLOCK), ARCHIVE_BLOCK);
    size_t zeros = 0;
    while (zeros < block.size && !block.data[block.size - zeros - 1])
        zeros++;
    library->last_zeros = zeros + (zeros == block.size ? library->last_zeros : 0);
    library->lent = block.size;
    library->has_seen_end = !block.size;
    return block;
}

static la_ssize_t lend_block(struct archive *archive, void *context, const void **bytes)
{
    Libarchive *library = context;
    Str block = library->header.size ? library->header : next_block(library);

    (void)archive;
    library->header.size = 0;
    *bytes = block.data;
    return (la_ssize_t)block.size;
}

int libarchive_open(Libarchive *library, Str header, Stream *source, bool is_tar)
{
    errno = 0; /* libarchive does not always say that it lacked memory */
    *library = (Libarchive){.archive = archive_read_new(), .source = source, .header = header};
    if (!library->archive || errno == ENOMEM ||
        (is_tar ? archive_read_support_format_tar
                : archive_read_support_format_zip_streamable)(library->archive) == ARCHIVE_FATAL)
        out_of_memory();

    /* Otherwise a block of zeros ends the archive, whatever follows. */
    if (is_tar &&
        archive_read_set_format_option(library->archive, "tar", "read_concatenated_archives", "1"))
        out_of_memory();
    return archive_read_open(library->archive, library, NULL, lend_block, NULL);
}

void libarchive_close(Libarchive *library)
{
    if (library->archive)
        archive_read_free(library->archive);
    buffer_free(&library->last_block);
}

void libarchive_append_headers(Libarchive *library, Buffer *headers)
{
    Str blocks[] = {buffer_str(&library->last_block), stream_peek(library->source, 0)};
    int64_t start = archive_read_header_position(library->archive);
    int64_t end = archive_filter_bytes(library->archive, 0);
    int64_t at = (int64_t)(library->source->offset - blocks[0].size);

    for (size_t i = 0; i < COUNT(blocks); at += (int64_t)blocks[i++].size)
        buffer_append(headers, str_from(str_first(blocks[i], (size_t)MAX(end - at, 0)),
                                        (size_t)MAX(start - at, 0)));
}

void libarchive_fail(const Libarchive *library, StreamError *error)
{
    Str cause = str_trim(str_of(archive_error_string(library->archive)));
    const StreamError *below = &library->source->error;

    if (archive_errno(library->archive) == ENOMEM || errno == ENOMEM)
        out_of_memory();
    if (library->has_seen_end)
        stream_error_set(error, below->problem, str_of(below->detail));
    stream_error_set(error,
                     str_starts(cause, STR("Unsupported ZIP compression")) ? UNSUPPORTED_METHOD
                                                                           : CORRUPT_DATA,
                     cause.size ? cause : STR("it ends too early"));
}

size_t libarchive_read(Libarchive *library, Stream *stream, char *into, size_t room)
{
    /* A failed read loses what it had gathered; taking one size always makes that repeatable. */
    la_ssize_t count = archive_read_data(library->archive, into, MIN(room, 32 * KIB));

    if (count < 0)
        libarchive_fail(library, &stream->error);
    return count < 0 ? 0 : (size_t)count;
}

void libarchive_drain(Libarchive *library)
{
    while (!library->has_seen_end)
        next_block(library);
}
