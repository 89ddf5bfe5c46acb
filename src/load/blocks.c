#include "load/blocks.h"

#include "damage/characters.h"
#include "load/limits.h"
#include "load/parser.h"
#include "load/prose.h"

/* Blocks start small, as what follows a short document is wasted, and stay within the cache. */
#define FIRST_BLOCK (2 * KIB)
#define LARGEST_BLOCK (16 * KIB)

/* libxml2 scans an unfinished tag again for every block, so a long one is fed at once. */
#define LONG_TAG (32 * KIB)

/* Scanning changes nothing in sound text, so it stops when there has been that much. */
#define MENDING_REACH (32 * KIB)

/* An empty section makes libxml2 give out the text that it holds back. Places are told by their
 * distance from the end of what was fed, so it counts as fed meanwhile. */
static void flush_text(Builder *builder)
{
    Str section = STR("<![CDATA[]]>");

    if (builder->has_outer && !builder->is_stopped) {
        parser_feed(builder, section, builder->fed + section.size);
        builder->fed -= section.size;
    }
}

/* Text that is held back may refer to entities, which may hold elements. */
static void flush_entities(Builder *builder)
{
    if (builder->doctype.size)
        flush_text(builder);
}

/* The cause is left for diagnose() to find. */
static void give_up(Builder *builder)
{
    flush_entities(builder);
    builder_fail(builder, ILL_FORMED, STR("libxml2 can read no further"));
}

static void feed_up_to(Builder *builder, uint64_t end)
{
    parser_feed(builder, text_peek(builder->text, builder->fed, end - builder->fed), end);
}

void start_mending(Builder *builder)
{
    builder->mends_until = builder->fed + MENDING_REACH;
}

void feed_patch(Builder *builder, Str bytes, uint64_t end, bool has_controls)
{
    if (has_controls)
        flush_text(builder);
    builder->patched.end = end;
    builder->patched.size = (uint32_t)(end - builder->fed);
    builder->patched.has_controls = has_controls;
    parser_feed(builder, bytes, end);
    if (has_controls)
        flush_text(builder);
    builder->patched.has_controls = false;
}

/* Fails the builder unless libxml2 can be given the token, mended or as it is. */
static bool admit(Builder *builder, const Token *token, uint64_t offset)
{
    const Scanner *scanner = &builder->scanner;
    size_t count = scanner->flaws.count;

    if (token->item_count > MOST_ATTRIBUTES && token->is_whole) {
        builder_fail(builder, too_many_items(token), NUMBER(MOST_ATTRIBUTES));
        builder->failure.offset = offset;
    } else if (!token->bytes.size ||
               (count && (!builder->options->mends || !scanner->flaws.items[count - 1].mended))) {
        give_up(builder);
    }
    return !builder->is_stopped;
}

/* Feeds the next `size` bytes with their flaws mended. */
static void mend(Builder *builder, size_t size, const Flaw *flaws, size_t count)
{
    flush_entities(builder);
    if (builder->is_stopped)
        return;
    for (size_t i = 0; i < count; i++) {
        Mend warning = {builder->fed + flaws[i].at, flaws[i].mended};

        put(warning.detail, utf8_first(str_of(flaws[i].detail), sizeof warning.detail - 1));
        PUSH(builder->mends, warning);
    }
    builder->patch.size = 0;

    bool has_controls =
        append_mended(&builder->patch, text_peek(builder->text, builder->fed, size), flaws, count);
    feed_patch(builder, buffer_str(&builder->patch), builder->fed + size, has_controls);
}

/* The place of an entity could not be told within a patch, so this patches only the flaws. */
static void mend_between_entities(Builder *builder, size_t size)
{
    uint64_t start = builder->fed;

    for (size_t i = 0; i < builder->scanner.flaws.count && !builder->is_stopped; i++) {
        Flaw flaw = builder->scanner.flaws.items[i];

        feed_up_to(builder, start + flaw.at);
        flaw.at = 0;
        mend(builder, flaw.size, &flaw, 1);
    }
    if (!builder->is_stopped)
        feed_up_to(builder, start + size);
}

static void feed_mended(Builder *builder, const Token *token)
{
    const Scanner *scanner = &builder->scanner;

    if (token->kind == MARKUP_NONE && builder->doctype.size)
        mend_between_entities(builder, token->bytes.size);
    else
        mend(builder, token->bytes.size, scanner->flaws.items, scanner->flaws.count);
    start_mending(builder);
}

/* Feeds the sound tokens of a block, or else one that is mended. */
static void feed_scanned(Builder *builder, size_t size)
{
    Scanner *scanner = builder_scanner(builder);
    Token token = token_at(scanner, builder->fed);
    uint64_t end = builder->fed + token.bytes.size;

    if (!admit(builder, &token, builder->fed))
        return;
    if (scanner->flaws.count) {
        feed_mended(builder, &token);
        return;
    }

    /* A section comes first in its block, since where it ends can depend on its parent. */
    while (end < builder->fed + size && !is_section(text_peek(builder->text, end, 16))) {
        token = token_at(scanner, end);
        if (scanner->flaws.count || !token.bytes.size || token.item_count > MOST_ATTRIBUTES)
            break;
        end += token.bytes.size;
    }
    feed_up_to(builder, end);
}

/* Where the comments and the like in `ahead` stop being whole, or a new document starts. */
static size_t end_of_sections(Str ahead)
{
    for (size_t at = 0;;) {
        at += scan_for_section(str_from(ahead, at));
        if (at == ahead.size)
            return at;

        Str rest = str_from(ahead, at);
        Markup section = is_section(rest) ? markup_at(rest) : (Markup){0};
        if (!section.is_whole || starts_with_declaration(rest))
            return at;
        at += section.bytes.size;
    }
}

/* libxml2 misses a "]]>" that is split between blocks. */
static size_t safe_end(Str ahead)
{
    size_t end = str_after_last(ahead, '>');
    size_t tag = end ? 0 : str_after_last(ahead, '<');

    if (end || tag > 1)
        return end ? end : tag - 1;
    end = utf8_first(ahead, ahead.size - 1).size;
    for (int i = 0; i < 2 && end > 1 && ahead.data[end - 1] == ']'; i++)
        end--;
    return end ? end : ahead.size;
}

/* Feeds the rest of the token at `start`, of which libxml2 has had a part or nothing. */
static void feed_whole_token(Builder *builder, uint64_t start)
{
    Scanner *scanner = builder_scanner(builder);
    Str head = text_peek(builder->text, start, 16);
    bool is_new_document = starts_with_declaration(head);
    Token token = is_section(head) ? section_at(scanner, start) : token_at(scanner, start);

    if (is_new_document || scanner->flaws.count || start + token.bytes.size <= builder->fed)
        give_up(builder);
    else if (admit(builder, &token, start))
        feed_up_to(builder, start + token.bytes.size);
}

void feed_block(Builder *builder, uint64_t stop, Str root_end)
{
    Text *text = builder->text;
    uint64_t waiting = builder_offset(builder);
    size_t size = MIN(MAX(2 * builder->block_size, FIRST_BLOCK), LARGEST_BLOCK);

    builder->block_size = size;
    if (stop > builder->fed)
        size = MIN(size, MAX(stop - builder->fed, 16));
    if (builder->fed < builder->mends_until) {
        feed_scanned(builder, size);
        return;
    }
    if (builder->fed - waiting >= LONG_TAG) {
        feed_whole_token(builder, waiting);
        return;
    }

    size_t start = builder->fed - text_offset(text);
    Str ahead = str_first(str_from(stream_peek(text->stream, start + size), start), size);
    size_t whole = end_of_sections(ahead);
    if (!whole) {
        feed_whole_token(builder, builder->fed);
        return;
    }
    if (whole == ahead.size && root_end.size)
        whole = MIN(whole, str_find(ahead, root_end) + root_end.size);
    whole = whole < ahead.size && !str_after_last(str_first(ahead, whole), '>')
                ? whole
                : safe_end(str_first(ahead, whole));

    if (builder->fed < builder->prose_until)
        feed_prose(builder, str_first(ahead, whole));
    else
        parser_feed(builder, str_first(ahead, whole), builder->fed + whole);
}

/* Whether the prolog is at most the XML declaration that the parser has had. If so, passes it. */
static bool pass_known_prolog(Builder *builder)
{
    Str known = buffer_str(&builder->declaration);
    Str ahead = text_peek(builder->text, builder->fed, known.size + 16);
    size_t size = str_starts(ahead, known) ? known.size : 0;

    size += str_span(str_from(ahead, size), is_space);
    if (ahead.size < size + 2 || ahead.data[size] != '<' || !is_name_start(ahead.data[size + 1]))
        return false;
    builder->fed += size;
    builder_move_to(builder, builder->fed);
    return true;
}

/* libxml2 takes a quote in a comment or instruction of the DOCTYPE for the start of a value, and
 * waits for its end. Those have no meaning, so such quotes are blanked. */
static void feed_doctype(Builder *builder, Str doctype)
{
    size_t start = builder->doctype.size;
    Markup markup;

    buffer_append(&builder->doctype, doctype);

    char *copy = builder->doctype.data + start;
    for (Str rest = str_from(doctype, str_find(doctype, STR("["))); markup_next(&rest, &markup);) {
        size_t from = (size_t)(markup.bytes.data - doctype.data);
        bool mends = builder->options->mends && markup.kind == MARKUP_COMMENT;

        for (size_t i = from; is_section(markup.bytes) && i < from + markup.bytes.size; i++) {
            bool is_hyphen = mends && i >= from + 4 && i + 3 < from + markup.bytes.size &&
                             copy[i] == '-' && copy[i + 1] == '-';

            if (is_hyphen)
                PUSH(builder->mends, (Mend){builder->fed + i, MENDED_HYPHENS});
            if (is_hyphen || is_quote(copy[i]))
                copy[i] = ' ';
        }
    }
    parser_feed(builder, (Str){copy, doctype.size}, builder->fed + doctype.size);
}

/* Returns false at the root, or at an error. */
static bool feed_prolog_token(Builder *builder, bool is_first)
{
    Str ahead = text_peek(builder->text, builder->fed, 16);
    size_t space = str_span(ahead, is_space);

    if (space) {
        builder->fed += space;
        return true;
    }
    if (ahead.size > 1 && ahead.data[0] == '<' && is_name_start(ahead.data[1]))
        return false;
    if (ahead.size && (ahead.data[0] != '<' || str_starts(ahead, STR("</"))))
        builder_fail(builder, ILL_FORMED, STR("text before the root element"));
    if (!is_first && starts_with_declaration(ahead))
        builder_fail(builder, LATE_DECLARATION, STR(""));
    if (builder->is_stopped)
        return false;

    Token token = token_at(builder_scanner(builder), builder->fed);
    builder->feeding = FEEDING_TEXT;
    if (!admit(builder, &token, builder->fed))
        return false;
    builder->feeding = FEEDING_PROLOG;
    if (starts_with_declaration(token.bytes))
        buffer_append(&builder->declaration, token.bytes);
    if (token.kind == MARKUP_DECLARATION)
        feed_doctype(builder, token.bytes);
    else if (builder->scanner.flaws.count)
        feed_mended(builder, &token);
    else
        feed_up_to(builder, builder->fed + token.bytes.size);
    return !builder->is_stopped;
}

void feed_prolog(Builder *builder, bool may_go_on)
{
    uint64_t start = builder->fed;

    if (may_go_on && pass_known_prolog(builder))
        return;
    builder->declaration.size = 0;
    parser_renew(builder);
    builder->feeding = FEEDING_PROLOG;
    while (feed_prolog_token(builder, builder->fed == start)) {
        builder_move_to(builder, builder->fed);
        if (!builder->mends.count)
            text_skip_to(builder->text, builder->fed);
    }
    builder->feeding = FEEDING_TEXT;
}
