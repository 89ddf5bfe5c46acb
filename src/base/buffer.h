/* A growable run of bytes. One of zeros is empty; its owner calls buffer_free(). */
#pragma once

#include "base/memory.h"
#include "base/str.h"

typedef struct {
    char *data;
    size_t size, capacity;
} Buffer;

/* Makes room for `count` more bytes and returns where they go. */
static inline char *buffer_reserve(Buffer *buffer, size_t count)
{
    if (buffer->capacity - buffer->size <= count)
        buffer->data = grow(buffer->data, &buffer->capacity, buffer->size + count + 1, 1);
    return buffer->data + buffer->size;
}

/* Adds `count` bytes, which the caller must then write, and returns where they are. */
static inline char *buffer_extend(Buffer *buffer, size_t count)
{
    char *added = buffer_reserve(buffer, count);

    buffer->size += count;
    return added;
}

/* Copies `s` to `to` and returns the end of the copy. */
static inline char *put(char *to, Str s)
{
    if (s.size)
        memcpy(to, s.data, s.size);
    return to + s.size;
}

static inline void buffer_append(Buffer *buffer, Str s)
{
    put(buffer_extend(buffer, s.size), s);
}

static inline void buffer_push(Buffer *buffer, char c)
{
    *buffer_extend(buffer, 1) = c;
}

/* Valid until the buffer next changes. */
static inline Str buffer_str(const Buffer *buffer)
{
    return (Str){buffer->data ? buffer->data : "", buffer->size};
}

/* The same, ending in a null. */
const char *buffer_string(Buffer *buffer);

/* Expands to an array of Strs and its length. */
#define STRS(...) (const Str[]){__VA_ARGS__}, sizeof((const Str[]){__VA_ARGS__}) / sizeof(Str)

void buffer_join(Buffer *buffer, const Str *parts, size_t count);
#define APPEND(buffer, ...) buffer_join(buffer, STRS(__VA_ARGS__))

#define HEX_DIGITS "0123456789ABCDEF"

/* Appends `lead`, then `value` as `width` upper-case hexadecimal digits. */
void buffer_escape(Buffer *buffer, Str lead, uint32_t value, int width);

/* Appends the lowest `size` bytes of `number`, the lowest first. */
void buffer_append_little_endian(Buffer *buffer, uint64_t number, size_t size);

/* Removes the first `count` bytes. */
void buffer_drop(Buffer *buffer, size_t count);

void buffer_free(Buffer *buffer);
