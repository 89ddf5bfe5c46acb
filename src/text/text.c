#include "text/text.h"

#include "base/utf8.h"
#include "text/format.h"

TUNING_SIZE(SEARCH_STEP, 4 * KIB, 16);
#define FREE_SEARCH (8 * MIB)
#define SEARCH_RATIO 32

static Text text_of(Input *input, Stream *bytes, Encoding encoding, Place place)
{
    return (Text){.input = input,
                  .bytes = bytes,
                  .stream = bytes,
                  .is_excerpt = false,
                  .encoding = encoding,
                  .place = place,
                  .cursor = {bytes->offset, place}};
}

Text text_open(Stream *source, const char *chosen_encoding)
{
    Input *input = input_open(source);
    Stream *bytes = input_main(input);
    Str head = peek_head(bytes);
    Encoding encoding = encoding_of(head, chosen_encoding);
    bool is_multibyte = utf8_has_multibyte(head);

    stream_skip(bytes, encoding.bom_size);

    Text text = text_of(input, bytes, (Encoding){.name = "UTF-8"}, FIRST_PLACE);
    text.is_multibyte = is_multibyte;
    text_switch(&text, encoding);
    return text;
}

Text text_excerpt(const Text *whole, Str characters, uint64_t offset, Place place)
{
    Stream *bytes = stream_of_memory(characters, offset);
    Text text = text_of(input_open(bytes), bytes, whole->encoding, place);

    text.is_excerpt = true;

    text.is_multibyte = whole->is_multibyte;
    return text;
}

TextMark text_mark(const Text *text)
{
    uint64_t offset = text_offset(text);

    return (TextMark){.offset = offset,
                      .place = text->place,
                      .encoding = text->encoding,
                      .point = text->stream == text->bytes ? (SyncPoint){offset, offset}
                                                           : decoder_sync_point(text->stream)};
}

Text text_read_again(const Text *text, const TextMark *mark)
{
    Text again = text_of(text->input, input_read_from(text->input, mark->point.raw), mark->encoding,
                         NOWHERE);

    again.is_multibyte = text->is_multibyte;
    if (text->stream != text->bytes)
        again.stream = decoder_open(again.bytes, mark->encoding.name, mark->point.decoded);
    text_jump(&again, mark->offset, mark->place);
    return again;
}

bool text_is_far(const Text *text, Span searched)
{
    return searched.to - searched.from > LOOKAHEAD && !text->stream->ended;
}

Text text_scout(const Text *text, uint64_t offset)
{
    TextMark mark = text_mark(text);
    Text scout = text_read_again(text, &mark);

    text_jump(&scout, offset, NOWHERE);
    return scout;
}

Text text_reopen(const Text *text, const TextMark *mark)
{
    Str held = stream_recall(text->stream, mark->offset);

    if (held.data)
        return text_excerpt(text, held, mark->offset, mark->place);
    return text_read_again(text, mark);
}

void text_set_retention(Text *text, Retention retention)
{
    if (text->bytes == input_main(text->input))
        input_set_retention(text->input, retention);
}

void text_close(Text *text)
{
    if (text->stream != text->bytes)
        stream_close(text->stream);

    bool is_first = text->bytes == input_main(text->input);
    if (is_first)
        input_close(text->input);
    if (!is_first || text->is_excerpt)
        stream_close(text->bytes);
}

void text_switch(Text *text, Encoding encoding)
{
    uint64_t offset = text_offset(text);

    if (!str_equal_caseless(str_of(encoding.name), str_of(text->encoding.name))) {
        if (text->stream != text->bytes)
            decoder_close_in_place(text->stream);
        text->stream = decoder_open(text->bytes, encoding.name, offset);
        text->cursor.offset = offset;
        text->cursor.place = text->place;
        memset(text->without_closing, 0, sizeof text->without_closing);
    }
    text->encoding = encoding;
}

void text_note_search(Text *text, uint64_t offset, size_t size)
{
    text->searched.size += size;
    text->searched.reach = MAX(text->searched.reach, offset + size);
}

bool text_is_oversearched(const Text *text)
{
    return text->searched.size >
           FREE_SEARCH + SEARCH_RATIO * MAX(text->searched.reach, text_offset(text));
}

Str text_peek_to_zero(Text *text, uint64_t offset, size_t size)
{
    Str ahead = text_peek(text, offset, size);

    return str_first(ahead, str_find(ahead, STR("\0")) + 1);
}

Markup text_markup(Text *text, uint64_t offset)
{
    for (size_t size = SEARCH_STEP;; size = MIN(2 * size, LONGEST_STRING + MIB)) {
        Str ahead = text_peek_to_zero(text, offset, size);
        Markup markup = markup_at(ahead);

        if (markup.is_whole || ahead.size < size || size > LONGEST_STRING) {
            text_note_search(text, offset, markup.bytes.size);
            return markup;
        }
    }
}

static uint64_t find_far(Text *text, uint64_t offset, Str needle, uint64_t end)
{
    uint64_t start = offset;
    Text scout = text_scout(text, offset);
    uint64_t found = UINT64_MAX;

    for (; found == UINT64_MAX && offset < end; offset += LOOKAHEAD) {
        text_jump(&scout, offset, NOWHERE);
        if (!text_reaches(&scout, offset))
            break;
        found = text_find(&scout, offset, needle, MIN(LOOKAHEAD, end - offset));
    }
    text_note_search(text, start, (size_t)scout.searched.size);
    text_close(&scout);
    return found;
}

uint64_t text_find(Text *text, uint64_t offset, Str needle, uint64_t reach)
{
    for (uint64_t at = offset; at - offset < reach; at += SEARCH_STEP) {
        if (text_is_far(text, (Span){offset, at}))
            return find_far(text, at, needle, offset + reach);

        Str ahead = text_peek(text, at, SEARCH_STEP + needle.size);
        size_t found = is_letter(needle.data[needle.size - 1]) ? str_find_caseless(ahead, needle)
                                                               : str_find(ahead, needle);

        text_note_search(text, at, found);
        if (found < ahead.size)
            return at + found - offset < reach ? at + found : UINT64_MAX;
        if (ahead.size <= SEARCH_STEP)
            break;
    }
    return UINT64_MAX;
}

/* The text remembers where it has found no closing, so that many open sections take linear time. */
uint64_t text_section_end(Text *text, uint64_t offset)
{
    const SectionSyntax *syntax = section_syntax(text_peek(text, offset, 16));
    Span *searched = &text->without_closing[syntax->kind - MARKUP_COMMENT];
    uint64_t from = offset + syntax->opening.size;

    if (from < searched->from || from > searched->to)
        *searched = (Span){from, text_find(text, from, syntax->closing, UINT64_MAX - from)};
    return searched->to == UINT64_MAX ? UINT64_MAX : searched->to + syntax->closing.size;
}

uint64_t text_end(Text *text)
{
    return text_offset(text) + text_peek(text, text_offset(text), SIZE_MAX / 2).size;
}

bool text_reaches(Text *text, uint64_t offset)
{
    return text_is_seekable(text) ? offset < text->stream->size : text_peek(text, offset, 1).size;
}

void text_copy(Text *text, uint64_t offset, size_t size, Buffer *copy)
{
    copy->size = 0;
    if (text_is_seekable(text))
        input_copy(text->input, offset, size, copy);
    else
        buffer_append(copy, text_peek(text, offset, size));
}

/* The text from `from` to `to`. A carriage return is left off if its line feed is at `to`, so that
 * the pair is never counted as two line ends. */
static Str between(const Text *text, uint64_t from, uint64_t to)
{
    Str held = stream_recall(text->stream, from);
    size_t size = (size_t)MIN(held.size, to - from);

    return str_first(held, size - (size && str_starts(str_from(held, size - 1), STR("\r\n"))));
}

/* The place of `offset`, counted back from the cursor. */
static Place place_before_cursor(const Text *text, uint64_t offset)
{
    Str passed = between(text, offset, text->cursor.offset);
    Str before = between(text, text_offset(text), offset);
    Place place = text->cursor.place;
    size_t lines = scan_count_lines(passed);

    if (!lines)
        return (Place){place.line, place.column - scan_count_characters(passed)};

    size_t line_start = last_line_start(before);
    return (Place){place.line - lines, (line_start ? 1 : text->place.column) +
                                           scan_count_characters(str_from(before, line_start))};
}

Place text_place(Text *text, uint64_t offset)
{
    offset = MAX(offset, text_offset(text));
    if (offset < text->cursor.offset) {
        text->cursor.place = place_before_cursor(text, offset);
        text->cursor.offset = offset;
    }

    offset = MIN(offset, text_offset(text) + stream_recall(text->stream, text_offset(text)).size);
    text->cursor.place =
        place_after(text->cursor.place, between(text, text->cursor.offset, offset));
    text->cursor.offset = offset;
    return text->cursor.place;
}

void text_skip_to(Text *text, uint64_t offset)
{
    while (text_offset(text) < offset) {
        /* The byte after the last one that is skipped tells whether a line ends there. */
        size_t held = stream_peek(text->stream, 2).size;
        size_t count = (size_t)MIN(held - (held > 1), offset - text_offset(text));

        if (!count)
            break;
        text->place = text_place(text, text_offset(text) + count);
        stream_skip(text->stream, count);
    }
}

bool text_skip_to_markup(Text *text)
{
    for (;;) {
        Str ahead = stream_peek(text->stream, 1);
        size_t start = str_find(ahead, STR("<"));

        text_skip_to(text, text_offset(text) + start);
        text->has_run_short |= !ahead.size;
        if (start < ahead.size || !ahead.size)
            return ahead.size;
    }
}

void text_jump(Text *text, uint64_t offset, Place place)
{
    stream_skip_to(text->stream, offset);
    text->place = text->cursor.place = place;
    text->cursor.offset = text_offset(text);
}
