#include "markup/token.h"

#include "markup/characters.h"

#define MOST_COMPARED 64
#define LONGEST_STRAY_VALUE (64 * KIB)

static const struct {
    MarkupKind kind;
    Str opening, closing, name;
} sections[] = {
    {MARKUP_COMMENT, STR_INIT("<!--"), STR_INIT("-->"), STR_INIT("a comment")},
    {MARKUP_CDATA, STR_INIT("<![CDATA["), STR_INIT("]]>"), STR_INIT("a CDATA section")},
    {MARKUP_INSTRUCTION, STR_INIT("<?"), STR_INIT("?>"), STR_INIT("a processing instruction")},
};

/* A tag as far as it has been read. */
typedef struct {
    Scanner *scanner;
    Str text;
    bool is_last; /* no more text follows */
    size_t at;
    size_t count;
    struct {
        Str name, value;
    } attributes[MOST_COMPARED];
} Tag;

bool add_flaw(Scanner *scanner, Flaw flaw, Str detail)
{
    *put(flaw.detail, utf8_first(detail, sizeof flaw.detail - 1)) = '\0';
    PUSH(scanner->flaws, flaw);
    return flaw.mended;
}

static size_t section_index(Str text)
{
    size_t index = 0;

    while (index < COUNT(sections) && !str_starts(text, sections[index].opening))
        index++;
    return index;
}

bool is_section(Str text)
{
    return section_index(text) < COUNT(sections);
}

/* Remembers where it found nothing, so that many open sections take linear time. */
static uint64_t find_closing(Text *text, size_t index, uint64_t from, size_t reach)
{
    Span *barren = &text->barren[index];
    uint64_t limit = from + reach;

    if (from < barren->from || from > barren->to)
        *barren = (Span){from, from};
    if (barren->to >= limit)
        return UINT64_MAX;

    uint64_t found = text_find(text, barren->to, sections[index].closing, limit - barren->to);
    barren->to = MIN(found, limit);
    return found;
}

static bool holds(Text *text, uint64_t from, Str needle, size_t reach)
{
    return text_find(text, from, needle, reach) != UINT64_MAX;
}

static bool holds_end_of_parent(Scanner *scanner, uint64_t from, size_t reach)
{
    Buffer end_tag = {0};

    APPEND(&end_tag, STR("</"), scanner->parent, scanner->parent.size ? STR(">") : STR(""));

    bool is_held = holds(scanner->text, from, buffer_str(&end_tag), reach);
    buffer_free(&end_tag);
    return is_held;
}

/* Sets `*end` to where the section's closing is, or returns why it has none. */
static Problem find_section_end(Scanner *scanner, size_t index, uint64_t from, uint64_t *end)
{
    Text *text = scanner->text;

    *end = find_closing(text, index, from, LOOKAHEAD);

    /* A sound comment holds no other, though it may end in "<!-->". */
    uint64_t inside = MAX(*end - from, 2) - 2;
    if (sections[index].kind == MARKUP_COMMENT &&
        holds(text, from, sections[index].opening, MIN(inside, LOOKAHEAD)))
        return UNCLOSED;
    if (*end != UINT64_MAX)
        return NO_PROBLEM;
    if (!scanner->is_patient && holds_end_of_parent(scanner, from, LOOKAHEAD))
        return UNCLOSED;
    *end = find_closing(text, index, from, LONGEST_STRING);
    if (*end != UINT64_MAX)
        return NO_PROBLEM;

    /* If the document goes on to its end, or another follows, it was not the file that ended. */
    if (holds(text, from, STR("RDF>"), LOOKAHEAD) || holds(text, from, STR("<?xml "), LOOKAHEAD) ||
        holds_end_of_parent(scanner, from, LONGEST_STRING))
        return UNCLOSED;
    if (text_reaches(text, from + LONGEST_STRING))
        return scanner->is_patient ? TOO_LONG : UNCLOSED;
    return CUT_OFF;
}

Token section_at(Scanner *scanner, uint64_t offset)
{
    Str head = text_peek(scanner->text, offset, 16);
    size_t index = section_index(head);
    size_t size = sections[index].opening.size;
    uint64_t end;

    scanner->flaws.count = 0;

    Problem problem = find_section_end(scanner, index, offset + size, &end);
    if (problem)
        add_flaw(scanner, (Flaw){problem}, sections[index].name);
    else
        size = end + sections[index].closing.size - offset;
    return (Token){sections[index].kind, !problem, .bytes = text_peek(scanner->text, offset, size)};
}

static Str take_while(Tag *tag, bool (*test)(char))
{
    Str rest = str_from(tag->text, tag->at);
    Str taken = str_first(rest, str_span(rest, test));

    tag->at += taken.size;
    return taken;
}

static bool take(Tag *tag, char c)
{
    bool found = tag->at < tag->text.size && tag->text.data[tag->at] == c;

    tag->at += found;
    return found;
}

/* The steps of reading a tag return false at a flaw that ends it, and at the end of the text. */
static bool refuse(Tag *tag, const char *cause)
{
    Str rest = str_from(tag->text, tag->at);

    if (str_starts(rest, STR("\0")))
        return check_characters(tag->scanner, tag->text, (Span){tag->at, tag->text.size},
                                IN_SECTION);
    if (str_starts(rest, STR("<")))
        return add_flaw(tag->scanner, (Flaw){UNCLOSED}, STR("a tag"));
    return rest.size && add_flaw(tag->scanner, (Flaw){ILL_FORMED, .at = tag->at}, str_of(cause));
}

static bool take_name(Tag *tag, Str *name)
{
    size_t start = tag->at;

    *name = take_while(tag, is_name_character);
    if (!name->size)
        return refuse(tag, "a name is missing in this tag");
    return tag->at < tag->text.size &&
           check_characters(tag->scanner, tag->text, (Span){start, tag->at}, IN_SECTION);
}

/* Whether a value has run on past its missing quote: over the end of its tag, or into the next
 * attribute. `rest` follows the quote that seems to close it, if any does. */
static bool has_run_on(Str value, Str rest)
{
    size_t bracket = str_find(value, STR("<"));
    bool is_followed_well = rest.size && (is_space(rest.data[0]) || is_one_of(rest.data[0], "/>"));

    if (bracket == value.size)
        return rest.size && !is_followed_well && str_ends(str_trim(value), STR("="));
    return !is_followed_well || str_ends(str_trim(value), STR("=")) ||
           str_ends(str_trim(str_first(value, bracket)), STR(">"));
}

static bool take_value(Tag *tag, Str *value)
{
    size_t start = tag->at + 1;
    Str rest = str_from(tag->text, start);

    if (tag->at == tag->text.size || !is_quote(tag->text.data[tag->at]))
        return refuse(tag, "the value of an attribute needs quotes");
    *value = str_first(rest, str_find(rest, (Str){&tag->text.data[tag->at], 1}));
    rest = str_from(rest, value->size + 1);
    tag->at = MIN(start + value->size + 1, tag->text.size);

    size_t bracket = str_find(*value, STR("<"));
    if (!rest.size && !tag->is_last && value->size - bracket < LONGEST_STRAY_VALUE)
        return false;
    if (has_run_on(*value, rest) && !str_holds(str_first(*value, bracket), STR("\0")))
        return add_flaw(tag->scanner, (Flaw){UNCLOSED, .at = start - 1}, STR("a quoted value"));
    return check_characters(tag->scanner, tag->text, (Span){start, start + value->size}, IN_VALUE);
}

/* The flaw takes in the whole attribute, and with that any flaws within it. */
static bool drop_attribute(Tag *tag, size_t start, Problem problem, Problem mended, Str name)
{
    Scanner *scanner = tag->scanner;

    while (scanner->flaws.count && scanner->flaws.items[scanner->flaws.count - 1].at >= start)
        scanner->flaws.count--;
    return add_flaw(scanner, (Flaw){problem, mended, start, tag->at - start}, name);
}

static bool take_attribute(Tag *tag)
{
    size_t start = tag->at;
    Str name;
    Str value = {0};

    if (!take_name(tag, &name))
        return false;
    take_while(tag, is_space);
    if (!take(tag, '='))
        return refuse(tag, "an attribute has no value");
    take_while(tag, is_space);
    if (!take_value(tag, &value))
        return false;
    if (str_starts(name, STR("xmlns:")) && !value.size)
        return drop_attribute(tag, start, EMPTY_NAMESPACE, MENDED_NAMESPACE, name);
    for (size_t i = 0; i < MIN(tag->count, MOST_COMPARED); i++)
        if (str_equal(name, tag->attributes[i].name))
            return drop_attribute(
                tag, start, ATTRIBUTE_TWICE,
                str_equal(value, tag->attributes[i].value) ? MENDED_ATTRIBUTE : NO_PROBLEM, name);
    if (tag->count < MOST_COMPARED) {
        tag->attributes[tag->count].name = name;
        tag->attributes[tag->count].value = value;
    }
    tag->count++;
    return true;
}

static bool take_tag(Tag *tag, Token *token)
{
    token->kind = take(tag, '/') ? MARKUP_END : MARKUP_START;
    if (!take_name(tag, &token->name))
        return false;
    for (;;) {
        bool has_space = take_while(tag, is_space).size;

        if (token->kind == MARKUP_START && take(tag, '/'))
            token->kind = MARKUP_EMPTY;
        if (take(tag, '>'))
            return true;
        if (token->kind != MARKUP_START)
            return refuse(tag, "this tag lacks its \">\"");
        if (!has_space)
            return refuse(tag, "this tag lacks a space or its \">\" here");
        if (!take_attribute(tag))
            return false;
    }
}

static Token scan_tag(Scanner *scanner, Str text, bool is_last)
{
    Token token = {0};
    Tag tag;

    tag.scanner = scanner;
    tag.text = text;
    tag.is_last = is_last;
    tag.at = 1;
    tag.count = 0;
    token.is_whole = take_tag(&tag, &token);
    token.bytes = str_first(text, tag.at);
    token.item_count = tag.count;
    return token;
}

static bool starts_markup(Str text)
{
    return text.data[0] == '<' &&
           (text.size == 1 || is_name_start(text.data[1]) || is_one_of(text.data[1], "/!?"));
}

static Token scan_text(Scanner *scanner, Str text, bool is_last)
{
    size_t end = 0;

    do
        end += 1 + str_find(str_from(text, end + 1), STR("<"));
    while (end < text.size && !starts_markup(str_from(text, end)));

    Token token = {MARKUP_NONE, end + 1 < text.size || is_last, .bytes = str_first(text, end)};
    if (token.is_whole)
        check_characters(scanner, text, (Span){0, token.bytes.size}, IN_TEXT);
    return token;
}

static Token scan_declaration(Scanner *scanner, Str text)
{
    bool is_doctype = str_starts(text, STR("<!DOCTYPE")) || text.size < strlen("<!DOCTYPE");
    Token token =
        is_doctype ? markup_at(text) : (Token){MARKUP_DECLARATION, .bytes = str_first(text, 2)};
    size_t last = token.bytes.size - 1;

    if (!is_doctype)
        add_flaw(scanner, (Flaw){ILL_FORMED}, STR("\"<!\" starts no comment or CDATA section"));
    else if (token.is_broken && is_quote(text.data[last]))
        add_flaw(scanner, (Flaw){ILL_FORMED, .at = last},
                 STR("this quote or apostrophe ends a value early; write it as &#34; or &#39;"));
    else if (token.is_broken)
        add_flaw(scanner, (Flaw){UNCLOSED}, STR("the DOCTYPE"));
    return token;
}

static Token scan_section(Scanner *scanner, uint64_t offset)
{
    Token token = section_at(scanner, offset);
    size_t index = section_index(token.bytes);
    Span content = {sections[index].opening.size, token.bytes.size - sections[index].closing.size};

    if (token.is_whole)
        check_characters(scanner, token.bytes, content,
                         token.kind == MARKUP_COMMENT ? IN_COMMENT : IN_SECTION);
    return token;
}

static bool is_beyond_mending(const Scanner *scanner)
{
    return scanner->flaws.count && !scanner->flaws.items[scanner->flaws.count - 1].mended;
}

Token token_at(Scanner *scanner, uint64_t offset)
{
    for (size_t size = KIB;; size = MIN(2 * size, LONGEST_STRING + MIB)) {
        Str text = text_peek(scanner->text, offset, size);
        bool is_last = text.size < size;

        scanner->flaws.count = 0;
        if (!text.size)
            return (Token){.bytes = text};
        if (text.data[0] == '<' && is_section(text))
            return scan_section(scanner, offset);

        Token token = !starts_markup(text)          ? scan_text(scanner, text, is_last)
                      : str_starts(text, STR("<!")) ? scan_declaration(scanner, text)
                                                    : scan_tag(scanner, text, is_last);
        if (token.is_whole || is_beyond_mending(scanner))
            return token;
        if (is_last || size > LONGEST_STRING) {
            add_flaw(scanner, (Flaw){is_last ? CUT_OFF : TOO_LONG}, STR(""));
            return token;
        }
    }
}

void scanner_free(Scanner *scanner)
{
    free(scanner->flaws.items);
}
