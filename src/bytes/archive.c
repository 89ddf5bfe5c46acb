#include "bytes/archive.h"

#include "bytes/sequential.h"
#include "bytes/zip.h"
#include "bytes/zip_directory.h"

#define TAR_CHECKSUM_AT 148
#define TAR_CHECKSUM_SIZE 8
#define TAR_MAGIC_AT 257

static bool is_zip(Str head)
{
    if (is_span_marker(str_first(head, 4)))
        head = str_from(head, 4);
    return str_starts(head, STR("PK\3\4")) || str_starts(head, STR("PK\5\6"));
}

/* The oldest headers and volume labels have no magic number, only a checksum. */
static bool is_tar(Str head)
{
    Str magic = str_from(head, TAR_MAGIC_AT);
    Str field = str_trim(str_first(str_from(head, TAR_CHECKSUM_AT), TAR_CHECKSUM_SIZE));
    unsigned stated = 0;
    unsigned sum = ' ' * TAR_CHECKSUM_SIZE;

    if (str_starts(magic, STR("ustar\0")) || str_starts(magic, STR("ustar  \0")))
        return true;
    if (head.size < TAR_BLOCK || !str_holds(str_first(head, TAR_BLOCK), STR("\0")))
        return false;
    for (size_t i = 0; i < field.size && is_digit(field.data[i]); i++)
        stated = stated * 8 + (unsigned)(field.data[i] - '0');
    for (size_t i = 0; i < TAR_BLOCK; i++)
        sum += i - TAR_CHECKSUM_AT < TAR_CHECKSUM_SIZE ? 0 : (unsigned char)head.data[i];
    return stated == sum;
}

bool is_archive(Stream *stream)
{
    Str head = stream_peek(stream, TAR_BLOCK);

    return is_zip(head) || is_tar(head);
}

Archive *archive_open(Stream *source, ThreadPool *threads)
{
    return is_zip(stream_peek(source, TAR_BLOCK)) ? zip_open(source, threads)
                                                  : sequential_open(source, true);
}
