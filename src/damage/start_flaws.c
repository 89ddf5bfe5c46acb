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
    return (StartFlaw){cause_at(text, BAD_DECLARATION, offset, str_trim(declaration)),
                       MENDED_BAD_DECLARATION,
                       {offset, offset + declaration.size}};
}

/* Text is not dropped if it may be what is left of the root's start tag. */
static StartFlaw text_before_root(Text *text, uint64_t offset)
{
    Str head = text_peek(text, offset, HEAD_SIZE);
    Str dropped = str_first(head, leading_text_size(head));

    if (!dropped.size || dropped.size == head.size || str_holds(dropped, STR("xmlns")) ||
        str_holds(dropped, STR("\0")))
        return (StartFlaw){0};
    return (StartFlaw){cause_at(text, ILL_FORMED, offset, STR("text before the root element")),
                       MENDED_PROLOG,
                       {offset, offset + dropped.size}};
}

/* Whether a tag comes next. After a comment inside a tag, more attributes would. */
static bool is_followed_by_tag(Str rest)
{
    while (str_starts(rest, STR("<!--")))
        rest = str_trim(str_from(rest, markup_at(rest).bytes.size));
    return str_starts(rest, STR("<"));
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
    if (tag.kind != MARKUP_START || !tag.is_broken || scanner->flaws.count != 1 ||
        scanner->flaws.items[0].problem != UNCLOSED || scanner->flaws.items[0].at ||
        !is_quote(tag.bytes.data[str_trim_end(tag.bytes).size - 1]) ||
        !is_followed_by_tag(text_peek(text, end, 4 * KIB)))
        return (StartFlaw){0};
    return (StartFlaw){
        cause_at(text, UNCLOSED, offset, STR("a tag")), MENDED_ROOT_TAG, {offset, end}, true};
}
