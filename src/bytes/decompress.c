#include "bytes/decompress.h"

#include "bytes/gzip.h"
#include "bytes/libarchive.h"

static const struct {
    Str magic;
    Support *support;
} filters[] = {
    {STR_INIT("BZh"), archive_read_support_filter_bzip2},
    {STR_INIT("\xFD\x37zXZ"), archive_read_support_filter_xz},
    {STR_INIT("\x28\xB5\x2F\xFD"), archive_read_support_filter_zstd},
    {STR_INIT("\x50\x2A\x4D\x18"), archive_read_support_filter_zstd}, /* a skippable frame */
};

typedef struct {
    Stream stream;
    Libarchive library;
    bool is_open;
} Filter;

static size_t read_filter(Stream *stream, char *into, size_t room)
{
    Filter *filter = (Filter *)stream;
    struct archive_entry *entry;

    if (!filter->is_open) {
        int result = libarchive_open(&filter->library);

        if (result == ARCHIVE_OK)
            result = archive_read_next_header(filter->library.archive, &entry);
        if (result != ARCHIVE_OK)
            return result == ARCHIVE_EOF ? 0 : libarchive_fail(&filter->library, stream);
        filter->is_open = true;
    }
    return libarchive_read(&filter->library, stream, into, room);
}

static void close_filter(Stream *stream)
{
    Filter *filter = (Filter *)stream;

    archive_read_free(filter->library.archive);
    stream_close(filter->library.source);
}

static Stream *open_filter(Stream *source, Support *support)
{
    Filter *filter = NEW(Filter);

    filter->stream = (Stream){.read = read_filter, .close = close_filter, .is_decompressed = true};
    filter->library = libarchive_make(source);
    libarchive_support(&filter->library, support);
    libarchive_support(&filter->library, archive_read_support_format_empty);
    libarchive_support(&filter->library, archive_read_support_format_raw);
    return &filter->stream;
}

static Stream *decompress_layer(Stream *source)
{
    Str head = stream_peek(source, 8);

    if (str_starts(head, STR(GZIP_MAGIC)))
        return gzip_open(source);
    for (size_t i = 0; i < COUNT(filters); i++)
        if (str_starts(head, filters[i].magic))
            return open_filter(source, filters[i].support);
    return source;
}

Stream *decompress(Stream *source)
{
    for (int layers = 0; layers <= MOST_LAYERS; layers++) {
        Stream *unpacked = decompress_layer(source);

        if (unpacked == source)
            return source;
        source = unpacked;
    }
    source->ended = true;
    stream_fail(source, PACKED_TOO_DEEP, NUMBER(MOST_LAYERS));
    return source;
}

Str without_compression_suffix(Str name)
{
    size_t suffix = str_after_last(name, '.');

    if (suffix && str_among_caseless(str_from(name, suffix), "gz bz2 xz zst zstd"))
        return str_first(name, suffix - 1);
    return name;
}
