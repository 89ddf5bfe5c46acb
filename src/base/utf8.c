#include "base/utf8.h"

#include "base/scan.h"

size_t utf8_decode(Str text, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};

    if (!text.size)
        return 0;

    uint32_t value = (unsigned char)text.data[0];
    *character = value;
    if (value < 0x80)
        return 1;

    size_t size = value < 0xE0 ? 2 : value < 0xF0 ? 3 : 4;
    if (value < 0xC0 || value > 0xF4 || size > text.size)
        return 0;
    value &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if (!is_continuation(text.data[i]))
            return 0;
        value = value << 6 | (text.data[i] & 0x3F);
    }
    if (value < least[size] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000))
        return 0;
    *character = value;
    return size;
}

size_t utf8_span(Str text)
{
    size_t at = 0;

    for (size_t size = 1; size; at += size) {
        uint32_t character;

        at += scan_ascii(str_from(text, at));
        size = utf8_decode(str_from(text, at), &character);
    }
    return at;
}

Str utf8_first(Str text, size_t count)
{
    for (int i = 0; i < 3 && count && count < text.size && is_continuation(text.data[count]); i++)
        count--;
    return str_first(text, count);
}

void utf8_append(Buffer *buffer, uint32_t character)
{
    static const unsigned char marks[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

    buffer_push(buffer, (char)(marks[more] | character >> 6 * more));
    while (more--)
        buffer_push(buffer, (char)(0x80 | (character >> 6 * more & 0x3F)));
}

bool utf8_has_multibyte(Str bytes)
{
    for (uint32_t character; bytes.size; bytes = str_from(bytes, 1)) {
        bytes = str_from(bytes, scan_ascii(bytes));
        if (utf8_decode(bytes, &character))
            return true;
    }
    return false;
}
