#include "damage/token.h"

#include "base/utf8.h"
#include "damage/characters.h"
#include "rdf/vocabulary.h"

#include <assert.h>

/* How many attributes of a tag are compared with each other. libxml2 finds any later twin. */
#define MOST_COMPARED 64

/* How far past a "<" an attribute value may go before its quote counts as missing. */
#define LONGEST_STRAY_VALUE (64 * KIB)

/* How far to look for the markup that follows some damage, or for the end of a merge conflict. */
VISIBLE_SIZE(DAMAGE_REACH, MIB, 64);

/* Any token takes as long to deal with as so many bytes take to search. */
#define COST_OF_TOKEN 16

/* A token is first looked for in this many bytes, and then in twice as many. */
TUNING_SIZE(FIRST_TOKEN_WINDOW, KIB, 16);

/* A tag that is being checked. Each step returns false at a flaw that cannot be mended, and where
 * the bytes end before the tag does. */
typedef struct {
    Scanner *scanner;
    Markup markup;
    bool is_last; /* no more text follows its bytes */
    size_t count;
    TagAttribute earlier[MOST_COMPARED];
} TagCheck;

static size_t index_of(const TagCheck *tag, Str part)
{
    return (size_t)(part.data - tag->markup.bytes.data);
}

static bool check_part(TagCheck *tag, Str part, Surroundings where)
{
    size_t start = index_of(tag, part);

    return check_characters(tag->scanner, tag->markup.bytes, (Span){start, start + part.size},
                            where);
}

/* `at` is the index of the byte that does not belong. */
static bool refuse(TagCheck *tag, size_t at, const char *cause)
{
    Str rest = str_from(tag->markup.bytes, at);

    if (str_starts(rest, STR("\0")))
        return check_part(tag, rest, IN_SECTION);
    if (rest.size)
        return add_flaw(tag->scanner, at, (Flaw){.problem = ILL_FORMED}, str_of(cause));
    return tag->markup.is_broken &&
           add_flaw(tag->scanner, 0, (Flaw){.problem = UNCLOSED}, STR("a tag"));
}

static bool check_name(TagCheck *tag, Str name)
{
    size_t at = index_of(tag, name);

    if (!name.size)
        return refuse(tag, at, "a name is missing in this tag");
    if (at + name.size == tag->markup.bytes.size)
        return refuse(tag, at + name.size, "");
    if (!check_part(tag, name, IN_SECTION))
        return false;
    if (tag->markup.kind != MARKUP_END && has_misplaced_colon(name))
        return add_flaw(tag->scanner, 0, (Flaw){.problem = MISPLACED_COLON}, name);
    return true;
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

static bool check_value(TagCheck *tag, const TagAttribute *attribute, Str rest)
{
    Str value = attribute->value;
    size_t at = index_of(tag, value);
    size_t bracket = str_find(value, STR("<"));

    if (attribute->form == VALUE_MISSING)
        return refuse(tag, at + str_span(rest, is_space), "an attribute has no value");
    if (attribute->form == VALUE_BARE)
        return refuse(tag, at, "the value of an attribute needs quotes");

    bool goes_on_past_window = !rest.size && !tag->markup.is_whole && !tag->is_last;
    if (goes_on_past_window && value.size - bracket < LONGEST_STRAY_VALUE)
        return false;
    if (str_holds(str_first(value, bracket), STR("\0")))
        return check_part(tag, value, IN_VALUE);
    if (has_run_on(value, rest))
        return add_flaw(tag->scanner, at - 1, (Flaw){.problem = UNCLOSED}, STR("a quoted value"));

    /* Markup beside a line break is more likely a line of some log than part of the value. */
    if (bracket < value.size && str_find_any(value, "\r\n") < value.size)
        return add_flaw(tag->scanner, at + bracket, (Flaw){.problem = BARE_BRACKET}, STR(""));
    return check_part(tag, value, IN_VALUE);
}

/* The flaw takes in the whole attribute, and with that any flaws within it. */
static bool drop_attribute(TagCheck *tag, const TagAttribute *attribute, Problem problem,
                           Problem mended, Str detail)
{
    Scanner *scanner = tag->scanner;
    size_t start = index_of(tag, attribute->bytes);

    while (scanner->flaws.count && scanner->flaws.items[scanner->flaws.count - 1].at >= start)
        scanner->flaws.count--;
    return add_flaw(
        scanner, start,
        (Flaw){.problem = problem, .mended = mended, .size = (uint32_t)attribute->bytes.size},
        detail);
}

/* A value with a reference in it is left to libxml2, which knows what it stands for. */
static bool check_xml_prefix(TagCheck *tag, const TagAttribute *attribute)
{
    Buffer detail = {0};

    if (str_equal(attribute->value, STR(XML_NS)) || str_holds(attribute->value, STR("&")))
        return true;
    APPEND(&detail, STR("xmlns:xml is \""), utf8_first(attribute->value, 60),
           STR("\", but must be \"" XML_NS "\" or absent"));

    bool goes_on =
        drop_attribute(tag, attribute, ILL_FORMED, MENDED_XML_PREFIX, buffer_str(&detail));
    buffer_free(&detail);
    return goes_on;
}

static bool check_attribute(TagCheck *tag, const TagAttribute *attribute, Str rest)
{
    if (!check_name(tag, attribute->name) || !check_value(tag, attribute, rest))
        return false;
    if (str_starts(attribute->name, STR("xmlns:")) && !attribute->value.size &&
        attribute->form == VALUE_QUOTED)
        return drop_attribute(tag, attribute, EMPTY_NAMESPACE, MENDED_NAMESPACE, attribute->name);
    if (str_equal(attribute->name, STR("xmlns:xml")) && attribute->form == VALUE_QUOTED)
        return check_xml_prefix(tag, attribute);
    for (size_t i = 0; i < tag->count && attribute->form == VALUE_QUOTED; i++)
        if (str_equal(attribute->name, tag->earlier[i].name))
            return drop_attribute(
                tag, attribute, ATTRIBUTE_TWICE,
                str_equal(attribute->value, tag->earlier[i].value) ? MENDED_ATTRIBUTE : NO_PROBLEM,
                attribute->name);
    if (tag->count < MOST_COMPARED)
        tag->earlier[tag->count++] = *attribute;
    return true;
}

/* What lies before an attribute must be white space, and what ends the tag ">" or "/>". */
static bool check_separator(TagCheck *tag, const TagAttribute *attribute)
{
    size_t space = str_span(attribute->before, is_space);
    size_t at = index_of(tag, attribute->before) + space;
    Str odd = str_from(attribute->before, space);
    bool is_end_tag = tag->markup.kind == MARKUP_END;

    if (str_equal(odd, STR(">")) || (!is_end_tag && str_equal(odd, STR("/>"))))
        return true;
    if (is_end_tag || str_starts(odd, STR("/")))
        return refuse(tag, at + (!is_end_tag), "this tag lacks its \">\"");
    if (!space)
        return refuse(tag, at, "this tag lacks a space or its \">\" here");
    return (attribute->name.size && !odd.size) || refuse(tag, at, "a name is missing in this tag");
}

static void check_tag(Scanner *scanner, const Markup *markup, bool is_last)
{
    TagAttribute attribute;
    TagCheck tag;

    tag.scanner = scanner;
    tag.markup = *markup;
    tag.is_last = is_last;
    tag.count = 0;

    Str rest = markup_attributes(markup);
    for (bool goes_on = check_name(&tag, markup->name); goes_on;) {
        bool has_attribute = markup_next_attribute(&rest, &attribute);

        goes_on = check_separator(&tag, &attribute) && has_attribute &&
                  check_attribute(&tag, &attribute, rest);
    }
}

/* The size of what belongs in an internal subset at the start of `rest`, or 0. */
static size_t subset_item_size(Str rest)
{
    Str name = leading_name(str_from(rest, str_starts(rest, STR("<!")) ? 2 : 1));

    if (rest.data[0] == '%')
        return str_starts(str_from(rest, 1 + name.size), STR(";")) ? name.size + 2 : 0;
    if (str_starts(rest, STR("<!--")) || str_starts(rest, STR("<?")) ||
        (str_starts(rest, STR("<!")) && str_among(name, "ENTITY ELEMENT ATTLIST NOTATION")))
        return markup_at(rest).bytes.size;
    return str_span(rest, is_space);
}

/* libxml2 checks what is within the declarations, and says what is wrong there. */
static void check_subset(Scanner *scanner, Str doctype)
{
    size_t at = 0;

    while (at < doctype.size && doctype.data[at] != '[')
        at += is_quote(doctype.data[at])
                  ? 2 + str_find(str_from(doctype, at + 1), (Str){&doctype.data[at], 1})
                  : 1;
    for (size_t size; ++at < doctype.size && doctype.data[at] != ']'; at += size - 1) {
        Str rest = str_from(doctype, at);

        size = subset_item_size(rest);
        if (!size) {
            size =
                str_starts(rest, STR("<<")) ? 1 : 1 + str_find_any(str_from(rest, 1), " \t\r\n<]");
            add_flaw(scanner, at, (Flaw){.problem = STRAY_IN_DOCTYPE}, str_first(rest, size));
            return;
        }
        if (str_starts(rest, STR("<!--")) && size >= strlen("<!---->") &&
            !check_characters(scanner, doctype, (Span){at + 4, at + size - 3}, IN_COMMENT))
            return;
    }
}

static void check_declaration(Scanner *scanner, Token *token)
{
    Str doctype = STR("<!DOCTYPE");
    size_t last = token->bytes.size - 1;

    if (token->bytes.size >= doctype.size && str_starts(token->bytes, doctype)) {
        if (token->is_broken && is_quote(token->bytes.data[last]))
            add_flaw(
                scanner, last, (Flaw){.problem = ILL_FORMED},
                STR("this quote or apostrophe ends a value early; write it as &#34; or &#39;"));
        else if (token->is_broken)
            add_flaw(scanner, 0, (Flaw){.problem = UNCLOSED}, STR("the DOCTYPE"));
        else if (token->is_whole)
            check_subset(scanner, token->bytes);
    } else if (token->is_whole || token->bytes.size >= doctype.size) {
        token->bytes.size = 2;
        add_flaw(scanner, 0, (Flaw){.problem = ILL_FORMED},
                 STR("\"<!\" starts no comment or CDATA section"));
    }
}

static bool starts_markup(Str text)
{
    if (text.data[0] != '<')
        return false;
    return text.size == 1 || is_name_start(text.data[1]) || is_one_of(text.data[1], "/!?");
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

static Token scan_markup(Scanner *scanner, Str text, bool is_last)
{
    Token token = markup_at(text);

    /* A faulty declaration gives a short token, however far it seems to run. */
    text_note_search(scanner->text, 0, token.kind == MARKUP_DECLARATION ? token.bytes.size : 0);

    if (token.kind == MARKUP_DECLARATION)
        check_declaration(scanner, &token);
    else if (token.kind != MARKUP_NONE)
        check_tag(scanner, &token, is_last);
    return token;
}

/* Why the section whose content starts at `from` has no end. */
static Problem why_not_closed(Text *text, uint64_t from)
{
    /* If markup follows, it was not the file that ended too early. */
    bool has_markup = text_find(text, from, STR("</"), DAMAGE_REACH) != UINT64_MAX ||
                      text_find(text, from, STR("<?xml "), DAMAGE_REACH) != UINT64_MAX;

    return has_markup ? UNCLOSED : CUT_OFF;
}

/* A section that is not closed is only its opening, and has a flaw. So has one that ends early, at
 * a zero byte. */
static Token section_at(Scanner *scanner, uint64_t offset)
{
    Text *text = scanner->text;
    const SectionSyntax *syntax = section_syntax(text_peek(text, offset, 16));
    uint64_t from = offset + syntax->opening.size;
    uint64_t end = text_section_end(text, offset);
    Problem problem = end == UINT64_MAX ? why_not_closed(text, from) : NO_PROBLEM;

    /* A sound comment holds no other, though it may end in "<!-->". */
    if (!problem && syntax->kind == MARKUP_COMMENT &&
        text_find(text, from, syntax->opening, MAX(end - from, 5) - 5) != UINT64_MAX)
        problem = UNCLOSED;

    uint64_t zero = problem == UNCLOSED
                        ? UINT64_MAX
                        : text_find(text, from, STR("\0"), MIN(end - from, LONGEST_MARKUP));
    scanner->flaws.count = 0;
    if (zero != UINT64_MAX) {
        add_flaw(scanner, (size_t)(zero - offset), (Flaw){.problem = ZEROS}, STR(""));
        return (Token){syntax->kind, .bytes = text_peek(text, offset, (size_t)(zero + 1 - offset))};
    }
    if (!problem && end - offset > LONGEST_MARKUP)
        problem = TOO_LONG;
    if (problem)
        add_flaw(scanner, 0, (Flaw){.problem = problem}, syntax->description);
    return (Token){syntax->kind, !problem,
                   .bytes = text_peek(text, offset, (size_t)((problem ? from : end) - offset))};
}

static Token scan_section(Scanner *scanner, uint64_t offset)
{
    Token token = section_at(scanner, offset);
    const SectionSyntax *syntax = section_syntax(token.bytes);
    Span content = {syntax->opening.size, token.bytes.size - syntax->closing.size};

    if (token.is_whole)
        check_characters(scanner, token.bytes, content,
                         token.kind == MARKUP_COMMENT ? IN_COMMENT : IN_SECTION);
    return token;
}

static Token scan_token(Scanner *scanner, uint64_t offset)
{
    for (size_t size = FIRST_TOKEN_WINDOW;; size = MIN(2 * size, LONGEST_STRING + MIB)) {
        Str text = text_peek_to_zero(scanner->text, offset, size);
        bool is_at_zero = str_ends(text, STR("\0"));
        bool is_last = text.size < size || is_at_zero;

        scanner->flaws.count = 0;
        if (!text.size)
            return (Token){.bytes = text};

        bool may_be_section = text.size > 1 && text.data[0] == '<' && is_one_of(text.data[1], "!?");
        if (may_be_section && is_section(text))
            return scan_section(scanner, offset);

        Token token = starts_markup(text) ? scan_markup(scanner, text, is_last)
                                          : scan_text(scanner, text, is_last);
        if (token.is_whole || is_beyond_mending(scanner))
            return token;
        if (is_last || size > LONGEST_STRING) {
            add_flaw(scanner, is_at_zero ? text.size - 1 : 0,
                     (Flaw){.problem = is_at_zero ? ZEROS
                                       : is_last  ? CUT_OFF
                                                  : TOO_LONG},
                     STR(""));
            return token;
        }
    }
}

Token token_at(Scanner *scanner, uint64_t offset)
{
    Token token = scan_token(scanner, offset);

    text_note_search(scanner->text, offset, COST_OF_TOKEN + token.bytes.size);
    return token;
}

const Flaw *flaw_to_report(const Scanner *scanner)
{
    if (scanner->mends)
        return is_beyond_mending(scanner) ? &scanner->flaws.items[scanner->flaws.count - 1] : NULL;
    return scanner->flaws.count ? scanner->flaws.items : NULL;
}

/* From a line "<<<<<<<" to its line ">>>>>>>" is one piece of damage. If that second marker is not
 * near, the damage is only the first. */
static uint64_t end_of_conflict(Text *text, uint64_t start)
{
    uint64_t marker = text_find(text, start, STR(">>>>>>>"), DAMAGE_REACH);

    return marker == UINT64_MAX ? start + strlen("<<<<<<<")
                                : marker + str_find_any(text_peek(text, marker, 256), "<\r\n");
}

/* The check of a tag stops at a flaw that cannot be mended, so its token may not be all of it. */
static uint64_t end_of_tag(Text *text, const Token *token, uint64_t offset)
{
    Markup tag =
        token->is_whole ? *token : markup_at(text_peek_to_zero(text, offset, DAMAGE_REACH));

    return offset + MIN(tag.bytes.size, DAMAGE_REACH);
}

uint64_t end_of_damage(Scanner *scanner, const Token *token, uint64_t offset)
{
    const Flaw *flaw = &scanner->flaws.items[scanner->flaws.count - 1];
    uint64_t end = offset + token->bytes.size;

    assert(scanner->flaws.count);
    if (flaw->problem == MERGE_CONFLICT)
        return end_of_conflict(scanner->text, offset + flaw->at);
    if (flaw->mended || (token->kind == MARKUP_NONE && !str_ends(token->bytes, STR("\0"))))
        return end;

    /* A tag with such a flaw, or a section whose end was lost, may have taken in other markup. */
    if (token->kind != MARKUP_NONE && token->kind < MARKUP_COMMENT)
        end = flaw->problem == BARE_BRACKET ? end_of_tag(scanner->text, token, offset)
                                            : offset + MAX(flaw->at, 1);
    else if (flaw->problem == ZEROS)
        end = offset + flaw->at;

    uint64_t next = text_find(scanner->text, end, STR("<"), DAMAGE_REACH);
    return next == UINT64_MAX ? end + text_peek(scanner->text, end, DAMAGE_REACH).size : next;
}
