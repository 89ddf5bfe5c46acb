#include "cli/excerpt.h"

#include "base/converter.h"
#include "base/descriptor.h"
#include "base/utf8.h"
#include "bytes/archive.h"
#include "bytes/decompress.h"
#include "message/message.h"

#include <wchar.h>

#define MOST_EXCERPTS 20

/* Reading more of one file would keep its messages waiting for too long. */
#define MOST_PASSED ((uint64_t)1024 * MIB)

/* The text stays this far behind, as the next message may point a little further back. */
TUNING_SIZE(STRIDE, 256 * KIB, 64);

#define TAB "    "
#define ELLIPSIS "..."

/* One character of a line. */
typedef struct {
    size_t size;  /* in the text */
    size_t width; /* on a terminal */
} Glyph;

static void close_file(Excerpts *excerpts)
{
    if (!excerpts->bytes)
        return;
    excerpts->passed += text_offset(&excerpts->text);
    text_close(&excerpts->text);
    stream_close(excerpts->bytes);
    excerpts->bytes = NULL;
}

static bool open_file(Excerpts *excerpts)
{
    const char *path = buffer_string(&excerpts->file);
    struct stat status;

    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        descriptor_named_by(str_of(path)) >= 0)
        return false;

    Stream *bytes = decompress(file_open(path, &excerpts->watch), NULL);
    if (is_archive(bytes)) {
        stream_close(bytes);
        return false;
    }
    excerpts->bytes = bytes;
    excerpts->text = text_open(bytes, excerpts->encoding);
    return true;
}

/* The offset of the character at `place`, or UINT64_MAX if that is too far. */
static uint64_t find_place(Text *text, Place place, uint64_t most)
{
    for (;;) {
        size_t held = text_peek(text, text_offset(text), 2 * STRIDE + 1).size;

        if (held <= 2 * STRIDE ||
            !place_precedes(text_place(text, text_offset(text) + 2 * STRIDE), place))
            break;
        if (text_offset(text) > most)
            return UINT64_MAX;
        text_skip_to(text, text_offset(text) + STRIDE);
    }

    uint64_t low = text_offset(text);
    uint64_t high = low + text_peek(text, low, 2 * STRIDE).size;
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;

        if (place_precedes(text_place(text, middle), place))
            low = middle + 1;
        else
            high = middle;
    }

    /* A character counts from its first byte on, so this may be within the one before the place. */
    if (low > text_offset(text) && place.column > 1) {
        uint32_t character;

        low += MAX(utf8_decode(text_peek(text, low - 1, LONGEST_CHARACTER), &character), 1) - 1;
    }
    return low;
}

/* Appends the first character of `line` as it is to be shown. */
static Glyph append_glyph(Buffer *shown, const Text *text, Str line)
{
    size_t start = shown->size;
    uint32_t character;
    size_t size = MAX(utf8_decode(line, &character), 1);

    if (line.data[0] == '\t') {
        buffer_append(shown, STR(TAB));
    } else if (line.data[0] == UNDECODED && text_is_decoded(text)) {
        size = MIN(line.size, 3);
        APPEND(shown, STR("\\x"), str_from(str_first(line, size), 1));
    } else {
        append_printable(shown, str_first(line, size));
    }

    /* Each escape is in ASCII. */
    if (is_ascii(shown->data[start]))
        return (Glyph){size, shown->size - start};

    int width = wcwidth((wchar_t)character);
    return (Glyph){size, width < 0 ? 1 : (size_t)width};
}

/* Appends as much of `*line` as fits in `room`, and takes that off. Returns its width. */
static size_t append_fitting(Buffer *shown, const Text *text, Str *line, size_t room)
{
    size_t width = 0;

    while (line->size) {
        size_t start = shown->size;
        Glyph glyph = append_glyph(shown, text, *line);

        if (width + glyph.width > room) {
            shown->size = start;
            break;
        }
        width += glyph.width;
        *line = str_from(*line, glyph.size);
    }
    return width;
}

/* The line is `before` and `after` the place. One that is too wide is cut round the place. */
static void frame(Excerpt *excerpt, const Text *text, Str before, Str after, size_t width)
{
    Buffer unseen = {0};
    size_t left = append_fitting(&unseen, text, &(Str){before.data, before.size}, SIZE_MAX);
    size_t right = append_fitting(&unseen, text, &(Str){after.data, after.size}, SIZE_MAX);
    size_t room_left = width - MIN(right, width / 2);

    if (left > room_left) {
        buffer_append(&excerpt->line, STR(ELLIPSIS));
        for (room_left -= strlen(ELLIPSIS); left > room_left;) {
            Glyph glyph = append_glyph(&unseen, text, before);

            before = str_from(before, glyph.size);
            left -= glyph.width;
        }
    }
    excerpt->caret = excerpt->line.size + left;
    append_fitting(&excerpt->line, text, &before, left);

    size_t room_right = width - excerpt->caret;
    append_fitting(&excerpt->line, text, &after,
                   right > room_right ? room_right - strlen(ELLIPSIS) : right);
    if (after.size)
        buffer_append(&excerpt->line, STR(ELLIPSIS));
    buffer_free(&unseen);
}

static bool cut_out(Text *text, uint64_t offset, size_t width, Excerpt *excerpt)
{
    size_t reach = (width + 2) * LONGEST_CHARACTER;
    size_t back = (size_t)MIN(offset - text_offset(text), reach);
    Str around = text_peek(text, offset - back, back + reach);
    Str before = str_first(around, back);
    Str after = str_from(around, before.size);

    before = str_from(before, last_line_start(before));
    after = str_first(after, str_find_any(after, "\r\n"));
    frame(excerpt, text, before, after, width);
    return excerpt->line.size;
}

bool excerpts_take(Excerpts *excerpts, Str file, Place place, size_t width, Excerpt *excerpt)
{
    if (!str_equal(file, buffer_str(&excerpts->file))) {
        excerpts_free(excerpts);
        buffer_append(&excerpts->file, file);
    }
    if (excerpts->count == MOST_EXCERPTS)
        return false;
    excerpts->count++;
    if (excerpts->bytes && place_precedes(place, excerpts->text.place))
        close_file(excerpts);
    if (excerpts->passed > MOST_PASSED || (!excerpts->bytes && !open_file(excerpts)))
        return false;

    uint64_t offset = find_place(&excerpts->text, place, MOST_PASSED - excerpts->passed);
    return offset != UINT64_MAX && cut_out(&excerpts->text, offset, width, excerpt);
}

void excerpts_free(Excerpts *excerpts)
{
    close_file(excerpts);
    buffer_free(&excerpts->file);
    *excerpts = (Excerpts){.encoding = excerpts->encoding};
}
