#include "bytes/libarchive.h"

#include <errno.h>

#define TAIL_SIZE (65 * KIB)
#define BLOCK_SIZE (256 * KIB)

Libarchive libarchive_make(Stream *source)
{
    errno = 0; /* libarchive does not always say that it lacked memory */

    Libarchive library = {.archive = archive_read_new(), .source = source};
    if (!library.archive || errno == ENOMEM)
        out_of_memory();
    return library;
}

void libarchive_support(Libarchive *library, Support *support)
{
    if (support(library->archive) == ARCHIVE_FATAL)
        out_of_memory();
}

static Str next_block(Libarchive *library)
{
    size_t kept = MIN(library->lent, TAIL_SIZE);

    stream_skip(library->source, library->lent - kept);

    Str ahead = stream_peek(library->source, kept + BLOCK_SIZE);
    Str block = str_first(str_from(ahead, kept), BLOCK_SIZE);
    library->lent = kept + block.size;
    library->has_seen_end = !block.size;
    return block;
}

static la_ssize_t lend_block(struct archive *archive, void *library, const void **bytes)
{
    Str block = next_block(library);

    (void)archive;
    *bytes = block.data;
    return (la_ssize_t)block.size;
}

int libarchive_open(Libarchive *library)
{
    return archive_read_open(library->archive, library, NULL, lend_block, NULL);
}

size_t libarchive_fail(const Libarchive *library, Stream *stream)
{
    Str cause = str_trim(str_of(archive_error_string(library->archive)));

    if (archive_errno(library->archive) == ENOMEM || errno == ENOMEM)
        out_of_memory();
    if (library->has_seen_end)
        stream_end_with(stream, library->source);
    return stream_fail(stream, DAMAGED, cause.size ? cause : STR("it ends too early"));
}

size_t libarchive_read(Libarchive *library, Stream *stream, char *into, size_t room)
{
    /* A failed read loses what it had gathered; taking one size always makes that repeatable. */
    la_ssize_t count = archive_read_data(library->archive, into, MIN(room, 32 * KIB));

    return count < 0 ? libarchive_fail(library, stream) : (size_t)count;
}

Str libarchive_tail(Libarchive *library)
{
    while (!library->has_seen_end)
        next_block(library);
    return stream_peek(library->source, 0);
}
