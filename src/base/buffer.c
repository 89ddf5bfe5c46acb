#include "base/buffer.h"

const char *buffer_string(Buffer *buffer)
{
    *buffer_reserve(buffer, 0) = '\0';
    return buffer->data;
}

void buffer_join(Buffer *buffer, const Str *parts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        buffer_append(buffer, parts[i]);
}

void buffer_escape(Buffer *buffer, Str lead, uint32_t value, int width)
{
    buffer_append(buffer, lead);
    while (width--)
        buffer_push(buffer, HEX_DIGITS[value >> 4 * width & 15]);
}

void buffer_append_little_endian(Buffer *buffer, uint64_t number, size_t size)
{
    for (; size; size--, number >>= 8)
        buffer_push(buffer, (char)number);
}

void buffer_drop(Buffer *buffer, size_t count)
{
    buffer->size -= count;
    if (count && buffer->size)
        memmove(buffer->data, buffer->data + count, buffer->size);
}

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}
