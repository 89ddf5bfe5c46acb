#include "text/format.h"

#include "base/place.h"
#include "text/tags.h"
#include "text/text.h"

#define LONGEST_MARK 12
#define LONGEST_LABEL 1000
#define MOST_LABELS 8

#define USE_EXIFTOOL "exiftool -xmp -b FILE | rdfxml2nt would convert its metadata"
#define USE_RAPPER "rapper -i turtle -o rdfxml FILE >new.rdf would make RDF/XML of it"
#define UNPACK_WITH(command) command " FILE | rdfxml2nt would convert what it holds"

/* The first row that fits decides. In a signature, "?" stands for any byte. */
static const struct {
    Str signature;
    const char *name, *advice;
} formats[] = {
    {STR_INIT("@prefix"), "Turtle", USE_RAPPER},
    {STR_INIT("@base"), "Turtle", USE_RAPPER},
    {STR_INIT("prefix "), "Turtle", USE_RAPPER},
    {STR_INIT("base <"), "Turtle", USE_RAPPER},
    {STR_INIT("<>"), "Turtle", USE_RAPPER},
    {STR_INIT("<#"), "Turtle", USE_RAPPER},
    {STR_INIT("<http://"), "Turtle or N-Triples", USE_RAPPER},
    {STR_INIT("<https://"), "Turtle or N-Triples", USE_RAPPER},
    {STR_INIT("<file:/"), "Turtle or N-Triples", USE_RAPPER},
    {STR_INIT("_:"), "Turtle or N-Triples", USE_RAPPER},
    {STR_INIT("prefix("), "OWL functional syntax", USE_ROBOT},
    {STR_INIT("ontology("), "OWL functional syntax", USE_ROBOT},
    {STR_INIT("prefix:"), "OWL Manchester syntax", USE_ROBOT},
    {STR_INIT("ontology:"), "OWL Manchester syntax", USE_ROBOT},
    {STR_INIT("format-version:"), "OBO", USE_ROBOT},
    {STR_INIT("version https://git-lfs"), "a Git LFS pointer", "git lfs pull would fetch the file"},

    {STR_INIT("%pdf-"), "PDF", USE_EXIFTOOL},
    {STR_INIT("%!PS"), "PostScript or EPS", USE_EXIFTOOL},
    {STR_INIT("\xC5\xD0\xD3\xC6"), "PostScript or EPS", USE_EXIFTOOL},
    {STR_INIT("\xFF\xD8\xFF"), "a picture", USE_EXIFTOOL},
    {STR_INIT("\x89PNG"), "a picture", USE_EXIFTOOL},
    {STR_INIT("GIF8?a"), "a picture", USE_EXIFTOOL},
    {STR_INIT("II*\0"), "a picture", USE_EXIFTOOL},
    {STR_INIT("MM\0*"), "a picture", USE_EXIFTOOL},
    {STR_INIT("8BPS"), "a picture", USE_EXIFTOOL},
    {STR_INIT("RIFF????WEBP"), "a picture", USE_EXIFTOOL},
    {STR_INIT("\xFF\n"), "a JPEG XL picture", USE_EXIFTOOL},
    {STR_INIT("\0???JXL "), "a JPEG XL picture", USE_EXIFTOOL},
    {STR_INIT("\0???ftypavi"), "an AVIF picture", USE_EXIFTOOL},
    {STR_INIT("\0???ftyphe"), "a HEIC picture", USE_EXIFTOOL},
    {STR_INIT("\0???ftypm?f1"), "a HEIC picture", USE_EXIFTOOL},
    {STR_INIT("\0???ftypqt"), "a MOV film", USE_EXIFTOOL},
    {STR_INIT("\0???moov"), "a MOV film", USE_EXIFTOOL},
    {STR_INIT("\0???wide"), "a MOV film", USE_EXIFTOOL},
    {STR_INIT("\0???ftyp"), "MP4 or similar media", USE_EXIFTOOL},

    {STR_INIT("7z\xBC\xAF"), "a 7z archive", UNPACK_WITH("7z x -so")},
    {STR_INIT("Rar!\x1A\x07"), "a RAR archive", UNPACK_WITH("unrar p -inul")},
    {STR_INIT("\x04\"M\x18"), "LZ4 data", UNPACK_WITH("lz4 -dc")},
    {STR_INIT("\x02!L\x18"), "LZ4 data", UNPACK_WITH("lz4 -dc")},
    {STR_INIT("]\0\0"), "LZMA data", UNPACK_WITH("xz -dc")},
    {STR_INIT("LZIP\x01"), "lzip data", UNPACK_WITH("lzip -dc")},
    {STR_INIT("\x1F\x9D"), "the output of compress", UNPACK_WITH("gzip -dc")},
};

static bool has_signature(Str head, Str signature)
{
    for (size_t i = 0; i < signature.size; i++)
        if (i == head.size ||
            (signature.data[i] != '?' && to_lower(signature.data[i]) != to_lower(head.data[i])))
            return false;
    return true;
}

static Str after_comments(Str head)
{
    for (head = str_trim(head); str_starts(head, STR("#")); head = str_trim(head))
        str_split(&head, '\n');
    return head;
}

/* A line that mentions XML could be markup, unless it starts with two IRIs. */
static bool is_triple_line(Str line)
{
    Str rest = line;
    Str first = str_split(&rest, '>');

    if (!str_starts(line, STR("<")) || !str_ends(line, STR(" .")) || str_starts(line, STR("<!")))
        return false;
    return !str_holds(line, STR("xml")) ||
           (str_find_any(first, " \t") == first.size && str_span(rest, is_space) &&
            str_starts(str_trim(rest), STR("<")) && str_holds(first, STR(":")));
}

static Format format_by_signature(Str head)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (has_signature(head, formats[i].signature))
            return (Format){formats[i].name, formats[i].advice};
    return (Format){0};
}

static Format format_by_syntax(Str head)
{
    head = after_comments(head);

    Str rest = head;
    Str line = str_trim(str_split(&rest, '\n'));
    Format format = format_by_signature(head);

    if (format.name)
        return format;
    if (str_starts(head, STR("{")) || str_starts(head, STR("[")))
        return (Format){.name = str_holds(head, STR("\"@")) ? "JSON-LD" : "JSON"};
    if (is_triple_line(line))
        return (Format){"Turtle or N-Triples", USE_RAPPER};
    if (str_holds(str_first(head, str_find(head, STR("<"))), STR("\0")))
        return (Format){.name = "binary data"};
    return (Format){0};
}

const char *other_syntax(Str head)
{
    return format_by_syntax(head).name;
}

static bool is_html_element(const Markup *tag)
{
    if (str_holds(tag->bytes, STR("xsl:version")))
        return false;
    return str_equal_caseless(tag->name, STR("html")) ||
           (!str_holds(tag->bytes, STR("xmlns")) &&
            str_among_caseless(tag->name,
                               "head body title meta link base script style div p h1 br center"));
}

bool is_html(Str head)
{
    Markup markup;

    for (Str rest = head; markup_next(&rest, &markup);) {
        Str words = str_trim(str_from(markup.bytes, strlen("<!DOCTYPE")));

        if (markup_is_element(&markup))
            return is_html_element(&markup) && !other_syntax(head);
        if (markup.kind == MARKUP_DECLARATION &&
            str_equal_caseless(str_first(words, 4), STR("html")))
            return !other_syntax(head);
    }
    return false;
}

/* Whether the head of a page goes on past `start`. Without a tag <head>, it ends at the first
 * element that belongs in none. */
static bool ends_within_html_head(Str start)
{
    bool has_head_tag = false;

    for (Markup tag; markup_next(&start, &tag) && tag.is_whole;) {
        if (str_equal_caseless(tag.name, tag.kind == MARKUP_END ? STR("head") : STR("body")))
            return false;
        if (!markup_is_element(&tag))
            continue;
        has_head_tag |= str_equal_caseless(tag.name, STR("head"));
        if (tag.kind == MARKUP_START && str_among_caseless(tag.name, "script style"))
            start = str_from(start, str_find_caseless(start, tag.name.size == strlen("style")
                                                                 ? STR("</style")
                                                                 : STR("</script")));
        else if (!has_head_tag && !str_among_caseless(tag.name, "html title meta link base"))
            return false;
    }
    return true;
}

Str peek_head(Stream *stream)
{
    for (size_t size = HEAD_SIZE;; size *= 2) {
        Str head = str_first(stream_peek(stream, size), size);
        if (head.size < size || size >= LONGEST_STRING || !is_html(head) ||
            !ends_within_html_head(head))
            return head;
    }
}

/* `markup` runs from one "<" to the next. An address in a header, such as <joe@example.org>, could
 * not be part of a document. */
static bool may_be_of_document(Str markup)
{
    Str local = markup_name(markup);
    Str prefix = str_split(&local, ':');

    return str_starts(markup, STR("<!")) || str_starts(markup, STR("<?")) ||
           starts_with_rdf_tag(markup) || str_holds(markup, STR("xmlns")) ||
           (is_ncname(prefix) && is_ncname(local));
}

size_t leading_text_size(Str head)
{
    size_t start = str_find(head, STR("<"));

    for (size_t size; start < head.size; start += size) {
        size = 1 + str_find(str_from(head, start + 1), STR("<"));
        if (may_be_of_document(str_first(str_from(head, start), size)))
            break;
    }
    return start;
}

size_t preamble_size(Str head)
{
    size_t size = leading_text_size(head);

    return size && plainly_starts_document(str_from(head, size)) && is_space(head.data[size - 1])
               ? size
               : 0;
}

Str stray_mark(Str head)
{
    Str before = str_first(head, leading_text_size(head));
    Str mark = str_trim(str_from(before, last_line_start(before)));
    bool is_alone = mark.size == str_trim(before).size && !scan_ascii(mark);

    if (mark.size > LONGEST_MARK || str_holds(before, STR("<")) || before.size == head.size ||
        preamble_size(head) || !(is_alone || plainly_starts_document(str_from(head, before.size))))
        return STR("");
    return mark;
}

bool starts_as_markup(Str head)
{
    Str before = str_trim(str_first(head, str_find(head, STR("<"))));
    Str preamble = str_trim(str_first(head, preamble_size(head)));

    if (other_syntax(head) || str_starts(str_trim(head), STR("<%")) ||
        str_starts(str_trim(head), STR("<?php")))
        return false;
    return before.size == stray_mark(head).size || str_starts(before, STR("HTTP/")) ||
           (preamble.size && !last_line_start(preamble));
}

Format foreign_format(Str head, bool mends)
{
    Format format = format_by_syntax(head);
    bool may_be_xml = str_is_space(str_first(head, str_find(head, STR("<")))) ||
                      preamble_size(head) || stray_mark(head).size ||
                      (mends && str_holds(head, STR("<?xml ")));

    return format.name || may_be_xml ? format : (Format){.name = "plain text"};
}

static bool is_in_field_name(char c)
{
    return is_alphanumeric(c) || c == '-' || c == '_';
}

static bool is_header(Str line)
{
    Str rest = str_from(line, str_span(line, is_in_field_name));

    return str_starts(line, STR("HTTP/")) || (rest.size < line.size && str_starts(rest, STR(": ")));
}

/* The syntax that a line with no white space around it is in, or null. A label may start with a
 * bracket, as in "[1] a.rdf", and a comment of Turtle says nothing. */
static const char *syntax_of_line(Str line)
{
    if (str_starts(line, STR("[")) && str_find_any(line, "{\"") == line.size && line.size > 1)
        return NULL;
    if (other_syntax(line) || str_starts(line, STR("#")))
        return other_syntax(line);
    return str_ends(line, STR(" .")) || str_ends(line, STR(" ;")) ? "Turtle" : NULL;
}

const char *data_before_document(Str lines)
{
    size_t labels = 0;

    while (lines.size) {
        Str line = str_trim(str_split(&lines, '\n'));
        if (syntax_of_line(line))
            return syntax_of_line(line);
        if (line.size && !is_header(line) && (++labels > MOST_LABELS || line.size > LONGEST_LABEL))
            return "a long text";
    }
    return NULL;
}

bool is_only_comments(Str whole)
{
    bool has_comment = false;

    for (whole = str_trim(whole); is_section(whole);) {
        Markup section = markup_at(whole);

        if (!section.is_whole || section.kind == MARKUP_CDATA)
            return false;
        has_comment |= section.kind == MARKUP_COMMENT;
        whole = str_trim(str_from(whole, section.bytes.size));
    }
    return has_comment && !whole.size;
}
