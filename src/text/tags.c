#include "text/tags.h"

#include "base/scan.h"

static bool is_in_bare_value(char c)
{
    return !is_space(c) && c != '>';
}

/* The index of the quote that closes the one at `at`, or `text.size`. */
static size_t closing_quote(Str text, size_t at)
{
    const char *found = memchr(text.data + at + 1, text.data[at], text.size - at - 1);

    return found ? (size_t)(found - text.data) : text.size;
}

static Markup ending_before(MarkupKind kind, Str text, size_t end)
{
    return (Markup){.kind = kind, .is_whole = end <= text.size, .bytes = str_first(text, end)};
}

const SectionSyntax *section_syntax(Str text)
{
    static const SectionSyntax sections[] = {
        {MARKUP_COMMENT, STR_INIT("<!--"), STR_INIT("-->"), STR_INIT("a comment")},
        {MARKUP_CDATA, STR_INIT("<![CDATA["), STR_INIT("]]>"), STR_INIT("a CDATA section")},
        {MARKUP_INSTRUCTION, STR_INIT("<?"), STR_INIT("?>"), STR_INIT("a processing instruction")},
    };

    for (size_t i = 0; i < COUNT(sections); i++)
        if (str_starts(text, sections[i].opening))
            return &sections[i];
    return NULL;
}

bool is_section(Str text)
{
    return section_syntax(text);
}

static Markup section(const SectionSyntax *syntax, Str text)
{
    size_t content = str_find(str_from(text, syntax->opening.size), syntax->closing);

    return ending_before(syntax->kind, text, syntax->opening.size + content + syntax->closing.size);
}

/* A tag ends at its ">", or breaks off at a "<", unless that is in a quoted value. */
static Markup tag(MarkupKind kind, Str text, Str name)
{
    size_t at = (size_t)(name.data - text.data) + name.size;
    size_t count = 0;

    while ((at += scan_tag(str_from(text, at))) < text.size && text.data[at] == '=') {
        count++;
        at += 1 + str_span(str_from(text, at + 1), is_space);
        if (at < text.size && is_quote(text.data[at]))
            at = closing_quote(text, at) + 1;
    }
    if (kind == MARKUP_START && at < text.size && text.data[at - 1] == '/')
        kind = MARKUP_EMPTY;

    bool is_broken = at < text.size && text.data[at] == '<';
    Markup markup = ending_before(kind, text, at + !is_broken);
    markup.is_broken = is_broken;
    markup.name = name;
    markup.item_count = count;
    return markup;
}

/* Whether a DOCTYPE cannot go on at `at`, which is outside its quotes: a word clings to a closing
 * quote, or an element starts. */
static bool breaks_declaration(Str text, size_t at)
{
    char before = text.data[at - 1];

    return is_quote(before) ? !is_space(text.data[at]) && !is_one_of(text.data[at], ">[]")
                            : before == '<' && is_name_start(text.data[at]);
}

/* A DOCTYPE takes in its internal subset. */
static Markup declaration(Str text)
{
    bool in_subset = false;
    size_t at = 2;
    size_t count = 0;

    for (; at < text.size && (in_subset || text.data[at] != '>'); at++) {
        Str rest = str_from(text, at);

        if (breaks_declaration(text, at))
            return (Markup){.kind = MARKUP_DECLARATION,
                            .is_whole = true,
                            .is_broken = true,
                            .bytes = str_first(text, at),
                            .item_count = count};
        if (is_quote(text.data[at]))
            at = closing_quote(text, at);
        else if (str_starts(rest, STR("<!--")) || str_starts(rest, STR("<?")))
            at += markup_at(rest).bytes.size - 1;
        else if (text.data[at] == '[' || text.data[at] == ']')
            in_subset = text.data[at] == '[';
        else if (text.data[at] == '|' || text.data[at] == ',')
            count++;
    }

    Markup markup = ending_before(MARKUP_DECLARATION, text, at + 1);
    markup.item_count = count;
    return markup;
}

Str markup_name(Str text)
{
    return leading_name(str_from(text, 1));
}

Markup markup_at(Str text)
{
    if (text.size < 2)
        return ending_before(MARKUP_NONE, text, 2);
    if (is_name_start(text.data[1]))
        return tag(MARKUP_START, text, markup_name(text));
    if (text.data[1] == '/')
        return tag(MARKUP_END, text, markup_name(str_from(text, 1)));
    if (is_section(text))
        return section(section_syntax(text), text);
    return text.data[1] == '!' ? declaration(text) : ending_before(MARKUP_NONE, text, 1);
}

bool markup_next(Str *rest, Markup *markup)
{
    *rest = str_from(*rest, str_find(*rest, STR("<")));
    if (!rest->size)
        return false;
    *markup = markup_at(*rest);
    *rest = str_from(*rest, markup->bytes.size);
    return true;
}

Str markup_attributes(const Markup *tag)
{
    return str_from(tag->bytes, (tag->kind == MARKUP_END ? 2 : 1) + tag->name.size);
}

static bool is_outside_name(char c)
{
    return !is_name_character(c);
}

static Str after_space(Str text)
{
    return str_from(text, str_span(text, is_space));
}

/* `text` follows the "=". Returns what follows the value. */
static Str take_value(Str text, TagAttribute *attribute)
{
    size_t quotes = text.size && is_quote(text.data[0]);
    size_t end = quotes ? closing_quote(text, 0) : str_span(text, is_in_bare_value);

    attribute->value = str_from(str_first(text, end), quotes);
    attribute->form = !quotes ? VALUE_BARE : end < text.size ? VALUE_QUOTED : VALUE_NOT_CLOSED;
    return str_from(text, end + quotes);
}

bool markup_next_attribute(Str *rest, TagAttribute *attribute)
{
    Str before = str_first(*rest, str_span(*rest, is_outside_name));
    Str start = str_from(*rest, before.size);
    Str name = leading_name(start);

    *rest = str_from(start, name.size);
    *attribute = (TagAttribute){.before = before, .name = name, .value = str_first(*rest, 0)};
    if (str_starts(after_space(*rest), STR("=")))
        *rest = take_value(after_space(str_from(after_space(*rest), 1)), attribute);
    attribute->bytes = str_first(start, start.size - rest->size);
    return name.size;
}

Str markup_attribute(const Markup *tag, Str name)
{
    TagAttribute attribute;

    for (Str rest = markup_attributes(tag); markup_next_attribute(&rest, &attribute);)
        if (str_equal_caseless(attribute.name, name))
            return attribute.value;
    return STR("");
}

static bool is_plain_in_value(char c)
{
    return (unsigned char)c >= ' ' && !is_quote(c) && c != '&' && c != '<';
}

void append_xml_escaped(Buffer *buffer, Str text)
{
    for (size_t plain; (plain = str_span(text, is_plain_in_value)) < text.size;) {
        char c = text.data[plain];

        buffer_append(buffer, str_first(text, plain));
        if (is_printable_ascii(c) || is_space(c))
            APPEND(buffer, STR("&#"), NUMBER((uint64_t)c), STR(";"));
        else
            buffer_push(buffer, ' ');
        text = str_from(text, plain + 1);
    }
    buffer_append(buffer, text);
}

void markup_append_inherited(Buffer *buffer, const Markup *tag)
{
    TagAttribute attribute;

    for (Str rest = markup_attributes(tag); markup_next_attribute(&rest, &attribute);) {
        Str name = attribute.name;
        Str quote = str_holds(attribute.value, STR("\"")) ? STR("'") : STR("\"");

        if (str_starts(name, STR("xmlns:")) || str_among(name, "xmlns xml:lang xml:base"))
            APPEND(buffer, STR(" "), name, STR("="), quote, attribute.value, quote);
    }
}

bool starts_with_declaration(Str text)
{
    return str_starts(text, STR("<?xml")) && text.size > 5 && is_space(text.data[5]);
}

bool resembles_declaration(Str text)
{
    Str target = after_space(str_from(text, 2));
    Str rest = str_from(target, 3);

    return str_starts(text, STR("<?")) && str_equal_caseless(str_first(target, 3), STR("xml")) &&
           (!leading_name(rest).size || str_starts(rest, STR("version=")));
}

bool is_rdf_name(Str name)
{
    return str_equal(str_from(name, str_after_last(name, ':')), STR("RDF"));
}

bool starts_with_rdf_tag(Str text)
{
    return str_starts(text, STR("<")) && is_rdf_name(markup_name(text));
}
