#include "text/tags.h"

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

static Markup delimited(MarkupKind kind, Str text, size_t opening, Str closing)
{
    return ending_before(kind, text,
                         opening + str_find(str_from(text, opening), closing) + closing.size);
}

static Markup tag(MarkupKind kind, Str text, Str name)
{
    size_t at = (size_t)(name.data - text.data) + name.size;
    size_t count = 0;

    while (at < text.size && text.data[at] != '>') {
        if (text.data[at++] != '=')
            continue;
        count++;
        at += str_span(str_from(text, at), is_space);
        if (at < text.size && is_quote(text.data[at]))
            at = closing_quote(text, at) + 1;
    }
    if (kind == MARKUP_START && at < text.size && text.data[at - 1] == '/')
        kind = MARKUP_EMPTY;

    Markup markup = ending_before(kind, text, at + 1);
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
            return (Markup){MARKUP_DECLARATION, true, true, str_first(text, at),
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
    if (text.data[1] == '?')
        return delimited(MARKUP_INSTRUCTION, text, 2, STR("?>"));
    if (str_starts(text, STR("<!--")))
        return delimited(MARKUP_COMMENT, text, 4, STR("-->"));
    if (str_starts(text, STR("<![CDATA[")))
        return delimited(MARKUP_CDATA, text, 9, STR("]]>"));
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
    return str_from(tag->bytes, 1 + tag->name.size);
}

bool markup_next_attribute(Str *rest, Str *name, Str *value)
{
    Str s = *rest;

    while (s.size && !is_name_character(s.data[0]))
        s = str_from(s, 1);
    *name = str_first(s, str_span(s, is_name_character));
    *value = STR("");
    s = str_trim(str_from(s, name->size));
    if (str_starts(s, STR("="))) {
        s = str_trim(str_from(s, 1));

        size_t quotes = s.size && is_quote(s.data[0]);
        size_t end = quotes ? closing_quote(s, 0) : str_span(s, is_in_bare_value);
        *value = str_from(str_first(s, end), quotes);
        s = str_from(s, end + quotes);
    }
    *rest = s;
    return name->size;
}

Str markup_attribute(const Markup *tag, Str name)
{
    Str found;
    Str value;

    for (Str rest = markup_attributes(tag); markup_next_attribute(&rest, &found, &value);)
        if (str_equal_caseless(found, name))
            return value;
    return STR("");
}

void markup_append_inherited(Buffer *buffer, const Markup *tag)
{
    Str name;
    Str value;

    for (Str rest = markup_attributes(tag); markup_next_attribute(&rest, &name, &value);) {
        Str quote = str_holds(value, STR("\"")) ? STR("'") : STR("\"");

        if (str_starts(name, STR("xmlns:")) || str_among(name, "xmlns xml:lang xml:base"))
            APPEND(buffer, STR(" "), name, STR("="), quote, value, quote);
    }
}

bool starts_with_declaration(Str text)
{
    return str_starts(text, STR("<?xml")) && text.size > 5 && is_space(text.data[5]);
}

bool is_rdf_name(Str name)
{
    return str_equal(str_from(name, str_after_last(name, ':')), STR("RDF"));
}

bool starts_with_rdf_tag(Str text)
{
    return str_starts(text, STR("<")) && is_rdf_name(markup_name(text));
}
