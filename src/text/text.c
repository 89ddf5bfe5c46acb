#include "text/text.h"

#define STEP (4 * KIB)
#define FREE_SEARCH (32 * MIB)
#define SEARCH_RATIO 16

Text text_open(Stream *bytes, const char *encoding, Place place)
{
    return (Text){bytes, decoder_open(bytes, encoding), place, {bytes->offset, place}};
}

void text_close(Text *text)
{
    if (text->stream != text->bytes)
        stream_close(text->stream);
}

static void note_search(Text *text, uint64_t offset, size_t size)
{
    text->searched.size += size;
    text->searched.reach = MAX(text->searched.reach, offset + size);
}

bool text_is_oversearched(const Text *text)
{
    return text->searched.size >
           FREE_SEARCH + SEARCH_RATIO * MAX(text->searched.reach, text_offset(text));
}

Markup text_markup(Text *text, uint64_t offset)
{
    for (size_t size = STEP;; size = MIN(2 * size, LONGEST_STRING + MIB)) {
        Str ahead = text_peek(text, offset, size);
        Markup markup = markup_at(ahead);

        if (markup.is_whole || ahead.size < size || size > LONGEST_STRING) {
            note_search(text, offset, markup.bytes.size);
            return markup;
        }
    }
}

uint64_t text_find(Text *text, uint64_t offset, Str needle, size_t reach)
{
    for (uint64_t at = offset; at - offset < reach; at += STEP) {
        Str ahead = text_peek(text, at, STEP + needle.size);
        size_t found = is_letter(needle.data[needle.size - 1]) ? str_find_caseless(ahead, needle)
                                                               : str_find(ahead, needle);

        note_search(text, at, found);
        if (found < ahead.size)
            return at + found;
        if (ahead.size <= STEP)
            break;
    }
    return UINT64_MAX;
}

Place text_place(Text *text, uint64_t offset)
{
    offset = MAX(offset, text_offset(text));
    if (offset < text->cursor.offset) {
        text->cursor.offset = text_offset(text);
        text->cursor.place = text->place;
    }

    Str between = text_peek(text, text->cursor.offset, offset - text->cursor.offset);
    text->cursor.offset += between.size;
    text->cursor.place = place_after(text->cursor.place, between);
    return text->cursor.place;
}

void text_skip_to(Text *text, uint64_t offset)
{
    while (text_offset(text) < offset) {
        size_t count = MIN(stream_peek(text->stream, 1).size, offset - text_offset(text));

        if (!count)
            break;
        /* The cursor may stay ahead, where it has already counted. */
        uint64_t end = text_offset(text) + count;
        if (text->cursor.offset > end)
            text->place = place_after(text->place, text_peek(text, text_offset(text), count));
        else
            text->place = text_place(text, end);
        stream_skip(text->stream, count);
    }
}

bool text_skip_to_markup(Text *text)
{
    for (;;) {
        Str ahead = stream_peek(text->stream, 1);
        size_t start = str_find(ahead, STR("<"));

        text_skip_to(text, text_offset(text) + start);
        if (start < ahead.size || !ahead.size)
            return ahead.size;
    }
}

void text_jump(Text *text, uint64_t offset, Place place)
{
    if (text->stream->size && offset > text_offset(text) + MIB) {
        stream_jump(text->stream, offset);
        *text = (Text){text->bytes, text->stream, place, {offset, place}};
    }
    text_skip_to(text, offset);
}
