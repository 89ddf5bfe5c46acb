#include "load/blocks.h"

#include "base/utf8.h"

/* libxml2 scans an unfinished construct again for every block, so a long one is fed at once. */
#define LONG_CONSTRUCT (32 * KIB)

static void fail_at(Builder *builder, Problem problem, uint64_t offset)
{
    builder_fail(builder, problem, NUMBER(MOST_ATTRIBUTES));
    builder->problem_offset = offset;
}

static Markup checked_markup(Builder *builder, uint64_t offset)
{
    Markup markup = text_markup(builder->text, offset);

    if (markup.is_whole && markup.item_count > MOST_ATTRIBUTES)
        fail_at(builder, too_many_items(&markup), offset);
    else if (!markup.is_whole && markup.bytes.size > LONGEST_STRING)
        fail_at(builder, TOO_LONG, offset);
    else if (markup.item_count > MOST_ATTRIBUTES)
        fail_at(builder, CUT_OFF, offset);
    return markup;
}

static Str block_up_to(Builder *builder, uint64_t end)
{
    if (builder->is_done || end <= builder->fed)
        return STR("");
    return text_peek(builder->text, builder->fed, end - builder->fed);
}

/* libxml2 2.9 loses track of quotes in a DOCTYPE that comes in pieces. */
Str block_of_prolog(Builder *builder)
{
    uint64_t end = builder->fed;

    for (;;) {
        Str ahead = text_peek(builder->text, end, KIB);
        size_t space = str_span(ahead, is_space);

        if (end - builder->fed > LONGEST_STRING)
            fail_at(builder, TOO_LONG, end);
        if (builder->is_done || !ahead.size || (!space && ahead.data[0] != '<'))
            return block_up_to(builder, end + ahead.size);
        if (space) {
            end += space;
            continue;
        }

        Markup markup = checked_markup(builder, end);
        end += markup.bytes.size;
        if (markup_is_element(&markup))
            return block_up_to(builder, end);
    }
}

Problem find_cdata_end(Text *text, uint64_t start, uint64_t *end)
{
    uint64_t found = text_find(text, start, STR("]]>"), LONGEST_STRING);

    if (found == UINT64_MAX)
        return text_peek(text, start + LONGEST_STRING, 1).size ? TOO_LONG : CUT_OFF;
    *end = found + strlen("]]>");
    return NO_PROBLEM;
}

static uint64_t end_of_cdata(Builder *builder, uint64_t start)
{
    uint64_t end = start;
    Problem problem = find_cdata_end(builder->text, start, &end);

    if (problem)
        fail_at(builder, problem, start);
    return end;
}

/* Where libxml2 waits for an end that is not coming, this gives nothing, which makes it speak. */
static Str rest_of_construct(Builder *builder, uint64_t start)
{
    if (builder->parser->instate == XML_PARSER_CDATA_SECTION)
        return block_up_to(builder, end_of_cdata(builder, start));
    if (str_starts(text_peek(builder->text, start, 1), STR("<")))
        return block_up_to(builder, start + checked_markup(builder, start).bytes.size);
    return STR("");
}

/* libxml2 misses a "]]>" that is split between blocks. */
static size_t safe_end(Str ahead, size_t size)
{
    size_t end = str_after_last(str_first(ahead, size), '>');

    if (end || ahead.size <= size)
        return end ? end : ahead.size;
    end = utf8_first(ahead, size).size;
    for (int i = 0; i < 2 && end > 1 && ahead.data[end - 1] == ']'; i++)
        end--;
    return end ? end : size;
}

Str block_of_content(Builder *builder, size_t size, uint64_t stop)
{
    uint64_t start = builder_offset(builder);

    if (builder->fed - start >= LONG_CONSTRUCT) {
        Str rest = rest_of_construct(builder, start);

        if (rest.size || builder->parser->instate != XML_PARSER_CDATA_SECTION)
            return rest;
    }
    if (stop > builder->fed)
        size = MIN(size, stop - builder->fed);

    Str ahead = builder->is_done ? STR("") : text_peek(builder->text, builder->fed, size + 1);
    return str_first(ahead, safe_end(ahead, size));
}
