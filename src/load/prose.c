#include "load/prose.h"

#include "load/parser.h"

/* libxml2 reads this much ASCII in the time that a reference takes. */
TUNING_SIZE(SHORT_ASCII, 40, 2);

static bool is_outside_ascii(char c)
{
    return !is_ascii(c);
}

/* The end of the tag in `block` that the next long text follows, or else the block's end. */
static size_t end_before_prose(Str block, size_t from)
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

/* From the first byte outside ASCII on, libxml2 reads a text at a fifth of its speed, until it
 * meets a reference. So where a stretch of ASCII follows, its first space is written as one. */
void feed_prose(Builder *builder, Str block)
{
    bool is_text = builder->fed == builder->boundary.offset || builder->fed == builder->prose.end;
    Str text = str_first(block, is_text ? str_find(block, STR("<")) : 0);
    Buffer *patch = &builder->prose.block;
    size_t copied = 0;

    block = str_first(block, end_before_prose(block, text.size));
    if (builder->doctype.size)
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
    builder->prose.end = text.size == block.size ? builder->fed + block.size : 0;
    parser_feed(builder, buffer_str(patch), builder->fed + block.size);
}
