#include "bytes/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#define GZIP_WRAPPER 16

typedef struct {
    Stream stream;
    Stream *source;
    z_stream zlib;
    bool is_between_members;
} Gzip;

static void inflate_some(Gzip *gzip, Str packed)
{
    z_stream *zlib = &gzip->zlib;

    zlib->next_in = (const Bytef *)packed.data;
    zlib->avail_in = (uInt)packed.size;

    int result = inflate(zlib, Z_NO_FLUSH);
    stream_skip(gzip->source, packed.size - zlib->avail_in);
    gzip->is_between_members = result == Z_STREAM_END;
    if (result == Z_STREAM_END) {
        inflateReset(zlib);
    } else if (result == Z_MEM_ERROR) {
        out_of_memory();
    } else if (result != Z_OK) {
        if (!packed.size)
            stream_end_with(&gzip->stream, gzip->source);
        stream_fail(&gzip->stream, DAMAGED,
                    zlib->msg ? str_of(zlib->msg) : STR("the gzip stream ends too early"));
    }
}

static size_t read_gzip(Stream *stream, char *into, size_t room)
{
    Gzip *gzip = (Gzip *)stream;

    gzip->zlib.next_out = (Bytef *)into;
    gzip->zlib.avail_out = (uInt)room;
    while (gzip->zlib.avail_out == room && !stream->fault.problem) {
        Str packed = str_first(stream_peek(gzip->source, 1), MIB);

        if (gzip->is_between_members && !packed.size)
            return stream_end_with(stream, gzip->source);
        if (gzip->is_between_members && is_null(packed.data[0]))
            stream_skip(gzip->source, str_span(packed, is_null)); /* tape padding */
        else
            inflate_some(gzip, packed);
    }
    return room - gzip->zlib.avail_out;
}

static void close_gzip(Stream *stream)
{
    inflateEnd(&((Gzip *)stream)->zlib);
    stream_close(((Gzip *)stream)->source);
}

Stream *gzip_open(Stream *source)
{
    Gzip *gzip = NEW(Gzip);

    gzip->stream = (Stream){.read = read_gzip, .close = close_gzip, .is_decompressed = true};
    gzip->source = source;
    if (inflateInit2(&gzip->zlib, MAX_WBITS + GZIP_WRAPPER) != Z_OK)
        out_of_memory();
    return &gzip->stream;
}
