/* A document's characters in UTF-8, with the line and column of each. */
#pragma once

#include "text/encoding.h"
#include "text/tags.h"

/* The longest literal, attribute or other piece of markup. */
#define LONGEST_STRING (256 * MIB)

/* How much has been looked through for the end of some markup, and up to which offset. */
typedef struct {
    uint64_t size, reach;
} Searched;

typedef struct {
    Stream *bytes;  /* borrowed */
    Stream *stream; /* decoded, and `bytes` itself for UTF-8 */
    Place place;    /* where the text stands */
    struct {
        uint64_t offset;
        Place place;
    } cursor; /* the last place asked for */
    Searched searched;
} Text;

Text text_open(Stream *bytes, const char *encoding, Place place);

/* Leaves `bytes` where the text stood. */
void text_close(Text *text);

static inline uint64_t text_offset(const Text *text)
{
    return text->stream->offset;
}

/* `size` bytes from `offset` on, or fewer where the text ends. Valid until the next peek. */
static inline Str text_peek(Text *text, uint64_t offset, size_t size)
{
    size_t start = offset - text_offset(text);

    return str_first(str_from(stream_peek(text->stream, start + size), start), size);
}

/* The markup whose "<" is at `offset`; whole, unless it is cut off or too long. */
Markup text_markup(Text *text, uint64_t offset);

/* The offset of the next `needle`, in any letter case, from `offset` on; or UINT64_MAX if there is
 * none within `reach` bytes. */
uint64_t text_find(Text *text, uint64_t offset, Str needle, size_t reach);

/* Whether the same text has been searched so often that going on could take quadratic time. */
bool text_is_oversearched(const Text *text);

/* The place of an offset that has been peeked at. Asking in order is cheap. */
Place text_place(Text *text, uint64_t offset);

/* Moves on to `offset`, or to the end if that comes first. It never moves back. */
void text_skip_to(Text *text, uint64_t offset);

/* Moves on to the next "<". Returns false at the end of the text. */
bool text_skip_to_markup(Text *text);

/* The same as text_skip_to(), but where it can it seeks, and then counts lines from `place`. */
void text_jump(Text *text, uint64_t offset, Place place);
