/* Reading UTF-8. */
#pragma once

#include "base/buffer.h"

#define UTF8_BOM "\xEF\xBB\xBF"
#define LONGEST_CHARACTER 4

static inline bool is_continuation(char byte)
{
    return (byte & 0xC0) == 0x80;
}

/* The size of the character that starts `text`, or 0 if those bytes are not UTF-8. */
size_t utf8_decode(Str text, uint32_t *character);

/* How many bytes at the start are UTF-8. */
size_t utf8_span(Str text);

static inline bool utf8_is_valid(Str text)
{
    return utf8_span(text) == text.size;
}

/* At most `count` bytes of `text`, without splitting a character. */
Str utf8_first(Str text, size_t count);

/* A surrogate is encoded like any other number. */
void utf8_append(Buffer *buffer, uint32_t character);

/* Whether some of the bytes are a character outside ASCII. */
bool utf8_has_multibyte(Str bytes);
