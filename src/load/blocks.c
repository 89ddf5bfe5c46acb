#include "load/blocks.h"

#include "base/utf8.h"
#include "load/builder.h"
#include "load/limits.h"
#include "load/parser.h"

/* The first block is small, since whatever is fed past the end of a short document is wasted. Later
 * ones grow, but still fit the processor's cache. */
TUNING_SIZE(FIRST_BLOCK, 2 * KIB, 16);
TUNING_SIZE(LARGEST_BLOCK, 16 * KIB, 16);

/* libxml2 scans an unfinished tag again for every block, so a long one is fed at once. */
TUNING_SIZE(LONG_TAG, 32 * KIB, 16);

/* libxml2 reads this much ASCII in the time that a reference takes. */
TUNING_SIZE(SHORT_ASCII, 40, 2);

static bool is_outside_ascii(char c)
{
    return !is_ascii(c);
}

/* The end of the tag in `block` that the next long text follows, or else the block's end. */
static size_t end_before_long_text(Str block, size_t from)
{
    Str plain = str_first(block, scan_for_section(block));

    while (from < plain.size) {
        size_t tag_end = from + str_find(str_from(plain, from), STR(">")) + 1;

        from = tag_end + str_find(str_from(plain, tag_end), STR("<"));
        if (from - tag_end >= LONG_TEXT)
            return tag_end;
    }
    return block.size;
}

/* The text up to its first declared entity. After an inserted reference, the offset of such an
 * entity could not be worked out. */
static Str before_entities(Str text)
{
    for (size_t at = 0; (at += str_find(str_from(text, at), STR("&"))) < text.size; at++) {
        Str name = str_from(text, at + 1);

        name = str_first(name, str_find(name, STR(";")));
        if (!str_starts(name, STR("#")) && !is_predefined_entity(name))
            return str_first(text, at);
    }
    return text;
}

/* Feeds some or all of `block`, which is the text from where the parser stands.
 * From the first byte outside ASCII on, libxml2 reads a text at a fifth of its speed, until it
 * meets a reference. So where a stretch of ASCII follows, its first space is written as one. */
static void feed_long_text(Builder *builder, Blocks *blocks, Str block)
{
    bool is_text = builder->parser.fed == builder->boundary.offset ||
                   builder->parser.fed == blocks->long_text_end;
    Str text = str_first(block, is_text ? str_find(block, STR("<")) : 0);
    Buffer *patch = &blocks->patched;
    size_t copied = 0;

    block = str_first(block, end_before_long_text(block, text.size));
    if (has_doctype(builder))
        text = before_entities(text);
    patch->size = 0;
    for (size_t at = scan_ascii(text); at < text.size;) {
        at += str_span(str_from(text, at), is_outside_ascii);

        Str ascii = str_first(str_from(text, at), scan_ascii(str_from(text, at)));
        size_t space = ascii.size < SHORT_ASCII ? ascii.size : str_find(ascii, STR(" "));
        if (space < ascii.size) {
            APPEND(patch, str_from(str_first(text, at + space), copied), STR("&#32;"));
            copied = at + space + 1;
        }
        at += ascii.size;
    }
    buffer_append(patch, str_from(block, copied));
    blocks->long_text_end = text.size == block.size ? builder->parser.fed + block.size : 0;
    parser_feed(builder, buffer_str(patch), builder->parser.fed + block.size);
}

/* Fails the builder. First libxml2 must parse the text that it holds back, whose entities may
 * contain whole elements. */
static void give_up(Builder *builder)
{
    if (has_doctype(builder))
        parser_flush(builder);
    builder_fail(builder, ILL_FORMED, STR("libxml2 can read no further"));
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

/* Where a block of whole sections can end, soon after `sign`. That may be quoted in a section. */
static size_t end_after(Str block, Str sign)
{
    size_t end = str_find(block, sign) + sign.size;

    end = end < block.size ? end_of_sections(str_first(block, end)) : 0;
    return end ? end : block.size;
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

Markup admit_markup(Builder *builder, uint64_t offset, uint64_t next_edit)
{
    Text *text = builder->text;
    bool is_endless = is_section(text_peek(text, offset, 16)) &&
                      text_section_end(text, offset) - offset > LONGEST_MARKUP;
    Markup markup = is_endless ? (Markup){0} : text_markup(text, offset);

    if (!markup.is_whole || (markup.is_broken && offset + markup.bytes.size != next_edit)) {
        give_up(builder);
    } else if (markup.item_count > MOST_ATTRIBUTES && !builder->is_stopped) {
        builder_fail(builder, too_many_items(&markup), NUMBER(MOST_ATTRIBUTES));
        builder->failure.offset = offset;
    }
    return markup;
}

/* Feeds the rest of the markup at `start`, of which libxml2 has had a part or nothing. */
static void feed_whole(Builder *builder, uint64_t start, uint64_t next_edit)
{
    Text *text = builder->text;
    Str head = text_peek(text, start, 16);
    uint64_t end = 0;

    if (head.size && !starts_with_declaration(head))
        end = start + admit_markup(builder, start, next_edit).bytes.size;
    if (end <= builder->parser.fed || builder->is_stopped)
        give_up(builder);
    else
        parser_feed(builder,
                    text_peek(text, builder->parser.fed, (size_t)(end - builder->parser.fed)), end);
}

/* After an "&", libxml2 waits for a ";", however far off that is. Returns true if the text shows
 * that no reference starts there. */
static bool is_bare_ampersand(Str waiting)
{
    Str name = str_from(waiting, str_starts(waiting, STR("&#")) ? 2 : 1);
    size_t size = leading_name(name).size;

    return waiting.data[0] == '&' && size < name.size && name.data[size] != ';';
}

void feed_block(Builder *builder, Blocks *blocks, const BlockEnd *end)
{
    Text *text = builder->text;
    const xmlParserInput *input = builder->parser.context->inputTab[0];
    Str unparsed = {(const char *)input->cur, (size_t)(input->end - input->cur)};
    size_t size = MIN(MAX(2 * blocks->size, FIRST_BLOCK), LARGEST_BLOCK);

    blocks->size = size;
    if (end->soon > builder->parser.fed)
        size = (size_t)MIN(size, MAX(end->soon - builder->parser.fed, 16));
    size = (size_t)MIN(size, end->most - builder->parser.fed);

    if (unparsed.size && is_bare_ampersand(unparsed)) {
        give_up(builder);
        return;
    }

    bool is_long_tag = unparsed.size >= LONG_TAG && unparsed.data[0] == '<';
    size_t start = (size_t)(builder->parser.fed - text_offset(text));
    Str ahead = str_first(str_from(stream_peek(text->stream, start + size), start), size);
    size_t whole = end_of_sections(ahead);
    if (is_long_tag || !whole) {
        feed_whole(builder, is_long_tag ? builder_offset(builder) : builder->parser.fed, end->most);
        return;
    }
    if (whole == ahead.size && end->after.size)
        whole = end_after(ahead, end->after);
    if (builder->parser.fed + whole < end->most &&
        (whole == ahead.size || str_after_last(str_first(ahead, whole), '>')))
        whole = safe_end(str_first(ahead, whole));
    if (builder->parser.fed < builder->long_text_until)
        feed_long_text(builder, blocks, str_first(ahead, whole));
    else
        parser_feed(builder, str_first(ahead, whole), builder->parser.fed + whole);
}
