#include "text/encoding.h"

#include "base/converter.h"
#include "base/utf8.h"
#include "text/decoder.h"
#include "text/format.h"
#include "text/tags.h"

/* In a pattern, "." is any ASCII character but null. */
static const struct {
    Str pattern;
    const char *name;
    bool is_bom;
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

    put(encoding.name, str_first(name.size && !is_name_of_utf8(name) ? name : STR("UTF-8"),
                                 sizeof encoding.name - 1));
    return encoding;
}

/* Under --recover, comments and the like may precede the declaration. */
static Str declared_in_xml(Str head)
{
    if (!str_starts(str_trim(head), STR("<")))
        head = str_from(head, preamble_size(head));
    for (Markup markup; markup_next(&head, &markup) && !markup_is_element(&markup);)
        if (resembles_declaration(markup.bytes))
            return markup_attribute(&markup, STR("encoding"));
    return STR("");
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
    Stream *text = decoder_open(bytes, "IBM037", 0);
    Encoding encoding =
        named(text->error.problem ? STR("IBM037") : declared_in_xml(stream_peek(text, 200)));

    stream_close(text);
    stream_close(bytes);
    return encoding;
}

Encoding encoding_of(Str head, const char *chosen)
{
    for (size_t i = 0; i < COUNT(signatures); i++) {
        if (fits(head, signatures[i].pattern)) {
            Encoding encoding = named(str_of(signatures[i].name));

            encoding.bom_size = signatures[i].is_bom ? signatures[i].pattern.size : 0;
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

bool encoding_is_wide(const Encoding *encoding)
{
    return str_among_caseless(str_first(str_of(encoding->name), 6), "utf-16 utf-32");
}
