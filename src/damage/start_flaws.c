#include "damage/start_flaws.h"

#include "text/format.h"

/* A declaration that libxml2 refuses is dropped, up to its first ">". The text has been decoded by
 * the encoding that it names already. */
static StartFlaw faulty_declaration(Text *text, uint64_t offset, Str ahead)
{
    Str declaration = str_first(ahead, 1 + str_find_any(str_from(ahead, 1), "<>"));

    if (declaration.size == ahead.size)
        return (StartFlaw){0};
    declaration.size += ahead.data[declaration.size] == '>';
    return (StartFlaw){.cause = cause_at(text, BAD_DECLARATION, offset, str_trim(declaration)),
                       .warning = MENDED_BAD_DECLARATION,
                       .span = {offset, offset + declaration.size}};
}

/* Text is not dropped if it may be what is left of the root's start tag. */
static StartFlaw text_before_root(Text *text, uint64_t offset)
{
    Str head = text_peek(text, offset, HEAD_SIZE);
    Str dropped = str_first(head, leading_text_size(head));
    bool may_be_rest_of_tag = str_holds(dropped, STR("xmlns")) || str_holds(dropped, STR("\0"));

    if (!dropped.size || dropped.size == head.size || may_be_rest_of_tag)
        return (StartFlaw){0};
    return (StartFlaw){.cause =
                           cause_at(text, ILL_FORMED, offset, STR("text before the root element")),
                       .warning = MENDED_PROLOG,
                       .span = {offset, offset + dropped.size}};
}

/* Whether a tag comes next. After a comment inside a tag, more attributes would. */
static bool is_followed_by_tag(Str rest)
{
    while (str_starts(rest, STR("<!--")))
        rest = str_trim(str_from(rest, markup_at(rest).bytes.size));
    return str_starts(rest, STR("<"));
}

/* Whether the scanner's last token is a start tag that is sound but for its missing ">". */
static bool breaks_off_after_value(const Scanner *scanner, const Token *tag)
{
    const Flaw *flaw = scanner->flaws.items;

    if (tag->kind != MARKUP_START || !tag->is_broken || scanner->flaws.count != 1)
        return false;
    return flaw->problem == UNCLOSED && !flaw->at &&
           is_quote(tag->bytes.data[str_trim_end(tag->bytes).size - 1]);
}

StartFlaw find_start_flaw(Scanner *scanner, uint64_t offset)
{
    Text *text = scanner->text;
    Str ahead = text_peek(text, offset, KIB);

    if (resembles_declaration(ahead))
        return faulty_declaration(text, offset, ahead);

    Token tag = token_at(scanner, offset);
    uint64_t end = offset + tag.bytes.size;
    if (tag.kind == MARKUP_NONE)
        return text_before_root(text, offset);
    if (!breaks_off_after_value(scanner, &tag) ||
        !is_followed_by_tag(text_peek(text, end, 4 * KIB)))
        return (StartFlaw){0};
    return (StartFlaw){.cause = cause_at(text, UNCLOSED, offset, STR("a tag")),
                       .warning = MENDED_ROOT_TAG,
                       .span = {offset, end},
                       .lacks_bracket = true};
}
