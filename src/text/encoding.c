#include "text/encoding.h"

#include "base/utf8.h"
#include "text/format.h"
#include "text/tags.h"

#include <libxml/encoding.h>
#include <libxml/tree.h>

typedef struct {
    Stream stream;
    Stream *source;
    xmlCharEncodingHandler *handler;
    xmlBuffer *encoded, *decoded;
    size_t step;
    char *encoding;
} Decoder;

/* In a pattern, "." is any ASCII character but null. */
static const struct {
    Str pattern;
    const char *name;
    bool is_mark;
} signatures[] = {
    {STR_INIT(UTF8_BOM), "UTF-8", true},          {STR_INIT("\xFF\xFE\0\0"), "UTF-32LE", true},
    {STR_INIT("\0\0\xFE\xFF"), "UTF-32BE", true}, {STR_INIT("\xFF\xFE"), "UTF-16LE", true},
    {STR_INIT("\xFE\xFF"), "UTF-16BE", true},     {STR_INIT(".\0\0\0.\0"), "UTF-32LE", false},
    {STR_INIT("\0\0\0.\0"), "UTF-32BE", false},   {STR_INIT(".\0.\0"), "UTF-16LE", false},
    {STR_INIT("\0.\0."), "UTF-16BE", false},
};

static bool fits(Str head, Str pattern)
{
    for (size_t i = 0; i < pattern.size; i++)
        if (i >= head.size || (pattern.data[i] == '.' ? !head.data[i] || !is_ascii(head.data[i])
                                                      : head.data[i] != pattern.data[i]))
            return false;
    return true;
}

static Encoding named(Str name)
{
    Encoding encoding = {0};

    put(encoding.name, str_first(name.size ? name : STR("UTF-8"), sizeof encoding.name - 1));
    return encoding;
}

static Str declared_in_xml(Str head)
{
    Markup markup;

    if (!markup_next(&head, &markup) || !starts_with_declaration(markup.bytes))
        return STR("");
    return markup_attribute(&markup, STR("encoding"));
}

static Str declared_in_html(Str head)
{
    for (Markup markup; markup_next(&head, &markup);) {
        if (!markup_is_element(&markup) || !str_equal_caseless(markup.name, STR("meta")))
            continue;

        Str content = markup_attribute(&markup, STR("content"));
        Str name = markup_attribute(&markup, STR("charset"));
        if (!name.size)
            name = str_from(content, str_find_caseless(content, STR("charset=")) + 8);
        name = str_trim(str_split(&name, ';'));
        /* As in browsers, which pages are written for. */
        if (str_among_caseless(name, "iso-8859-1 latin1 us-ascii"))
            return STR("windows-1252");
        if (name.size)
            return name;
    }
    return STR("");
}

/* The characters of a declaration are the same in all code pages of EBCDIC. */
static Encoding declared_in_ebcdic(Str head)
{
    Stream *bytes = stream_of_memory(str_first(head, 200), 0);
    Stream *text = decoder_open(bytes, "IBM037");
    Encoding encoding = named(declared_in_xml(stream_peek(text, 200)));

    stream_close(text);
    stream_close(bytes);
    return encoding;
}

Encoding encoding_of(Str head, const char *chosen)
{
    for (size_t i = 0; i < COUNT(signatures); i++) {
        if (fits(head, signatures[i].pattern)) {
            Encoding encoding = named(str_of(signatures[i].name));

            encoding.mark_size = signatures[i].is_mark ? signatures[i].pattern.size : 0;
            return encoding;
        }
    }
    if (chosen)
        return named(str_of(chosen));
    if (str_starts(head, STR("\x4C\x6F\xA7\x94")))
        return declared_in_ebcdic(head);

    Str name = declared_in_xml(head);
    if (!name.size && is_html(head))
        name = declared_in_html(head);
    if (str_among_caseless(name, "utf-16 utf16 utf-16le utf-16be unicode"))
        return (Encoding){.name = "UTF-8", .claim = "UTF-16"};
    return named(name);
}

bool encoding_is_known(const char *name)
{
    Stream *nothing = stream_of_memory(STR(""), 0);
    Stream *decoder = decoder_open(nothing, name);
    bool is_known = !decoder->fault.problem;

    if (decoder != nothing)
        stream_close(decoder);
    stream_close(nothing);
    return is_known;
}

void describe_bad_byte(Buffer *detail, char byte, const char *encoding)
{
    buffer_escape(detail, STR("0x"), (unsigned char)byte, 2);
    APPEND(detail, STR(" is not valid "), str_of(encoding));
}

static Str content_of(const xmlBuffer *buffer)
{
    return (Str){(const char *)xmlBufferContent(buffer), (size_t)xmlBufferLength(buffer)};
}

static void fill(xmlBuffer *buffer, Str bytes)
{
    xmlBufferEmpty(buffer);
    xmlBufferAdd(buffer, (const xmlChar *)bytes.data, (int)bytes.size);
}

static size_t fail_at(Decoder *decoder, Str bytes, bool is_invalid)
{
    Buffer detail = {0};

    if (bytes.size < 4 && !is_invalid) {
        stream_end_with(&decoder->stream, decoder->source);
        return stream_fail(&decoder->stream, DAMAGED, STR("it ends within a character"));
    }
    describe_bad_byte(&detail, bytes.data[0], decoder->encoding);
    stream_fail(&decoder->stream, BAD_BYTE, buffer_str(&detail));
    buffer_free(&detail);
    return 0;
}

/* Steps start small, since what is decoded past a short document has to be encoded again. */
static size_t read_decoder(Stream *stream, char *into, size_t room)
{
    Decoder *decoder = (Decoder *)stream;

    xmlBufferEmpty(decoder->decoded);
    while (!content_of(decoder->decoded).size) {
        Str bytes = str_first(stream_peek(decoder->source, 16), MIN(decoder->step, room / 16));

        if (!bytes.size)
            return stream_end_with(stream, decoder->source);
        fill(decoder->encoded, bytes);

        int result = xmlCharEncInFunc(decoder->handler, decoder->decoded, decoder->encoded);
        size_t used = bytes.size - content_of(decoder->encoded).size;
        if (!used)
            return fail_at(decoder, bytes, result < 0);
        stream_skip(decoder->source, used);
        decoder->step = MIN(2 * decoder->step, MIB);
    }
    return (size_t)(put(into, str_first(content_of(decoder->decoded), room)) - into);
}

static void give_back(Decoder *decoder)
{
    fill(decoder->decoded, str_first(stream_peek(&decoder->stream, 0), INT32_MAX / 8));
    xmlBufferEmpty(decoder->encoded);
    for (size_t left = SIZE_MAX; content_of(decoder->decoded).size < left;) {
        left = content_of(decoder->decoded).size;
        if (left)
            xmlCharEncOutFunc(decoder->handler, decoder->encoded, decoder->decoded);
    }
    stream_unread(decoder->source, content_of(decoder->encoded));
}

static void close_decoder(Stream *stream)
{
    Decoder *decoder = (Decoder *)stream;

    if (decoder->handler) {
        give_back(decoder);
        xmlCharEncCloseFunc(decoder->handler);
    }
    xmlBufferFree(decoder->encoded);
    xmlBufferFree(decoder->decoded);
    free(decoder->encoding);
}

Stream *decoder_open(Stream *source, const char *encoding)
{
    if (str_among_caseless(str_of(encoding), "utf-8 utf8"))
        return source;

    Decoder *decoder = NEW(Decoder);
    *decoder = (Decoder){
        .stream = {.read = read_decoder, .close = close_decoder, .offset = source->offset},
        .source = source,
        .handler = xmlFindCharEncodingHandler(encoding),
        .encoded = xmlBufferCreate(),
        .decoded = xmlBufferCreate(),
        .step = KIB,
        .encoding = str_duplicate(str_of(encoding)),
    };
    if (!decoder->handler) {
        stream_fail(&decoder->stream, UNKNOWN_ENCODING, str_of(encoding));
        decoder->stream.ended = true;
    }
    return &decoder->stream;
}
