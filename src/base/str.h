/* A string as a pointer and a length. It owns nothing and need not end in a null. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *data;
    size_t size;
} Str;

#define STR_INIT(literal)                                                                          \
    {                                                                                              \
        "" literal, sizeof(literal) - 1                                                            \
    }
#define STR(literal) ((Str)STR_INIT(literal))

/* The bytes of a variable that has no padding, as the key of a table. */
#define BYTES_OF(variable) ((Str){(const char *)&(variable), sizeof(variable)})

static inline bool is_space(char c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline bool is_alphanumeric(char c)
{
    return is_letter(c) || is_digit(c);
}

static inline bool is_hex_digit(char c)
{
    return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
}

static inline bool is_quote(char c)
{
    return c == '"' || c == '\'';
}

static inline bool is_ascii(char c)
{
    return (unsigned char)c < 0x80;
}

static inline bool is_printable_ascii(char c)
{
    return c >= ' ' && c <= '~';
}

static inline bool is_one_of(char c, const char *set)
{
    return c && strchr(set, c);
}

static inline char to_lower(char c)
{
    return (char)(is_letter(c) ? c | 0x20 : c);
}

/* Of a decimal or hexadecimal digit. */
static inline int hex_value(char digit)
{
    return is_digit(digit) ? digit - '0' : to_lower(digit) - 'a' + 10;
}

/* Null counts as empty. */
static inline Str str_of(const void *string)
{
    return string ? (Str){string, strlen(string)} : STR("");
}

/* The first `count` bytes, or all if there are fewer. */
static inline Str str_first(Str s, size_t count)
{
    return count < s.size ? (Str){s.data, count} : s;
}

/* What is left after `count` bytes. */
static inline Str str_from(Str s, size_t count)
{
    return count < s.size ? (Str){s.data + count, s.size - count}
                          : (Str){s.size ? s.data + s.size : s.data, 0};
}

static inline bool str_equal(Str a, Str b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool str_starts(Str s, Str prefix)
{
    return str_equal(str_first(s, prefix.size), prefix);
}

static inline bool str_ends(Str s, Str suffix)
{
    return s.size >= suffix.size && str_equal(str_from(s, s.size - suffix.size), suffix);
}

/* How many bytes at the start pass `test`. */
static inline size_t str_span(Str s, bool (*test)(char))
{
    size_t count = 0;

    while (count < s.size && test(s.data[count]))
        count++;
    return count;
}

static inline bool str_all(Str s, bool (*test)(char))
{
    return str_span(s, test) == s.size;
}

/* Most such text is indentation: a line feed, and spaces that are taken four at a time. */
static inline bool str_is_space(Str s)
{
    size_t end = s.size;

    while (end > 4 && !memcmp(s.data + end - 4, "    ", 4))
        end -= 4;
    return (end <= 4 && s.size >= 4 && !memcmp(s.data, "\n   ", 4)) ||
           str_all(str_first(s, end), is_space);
}

/* How many bytes at the start are the same in both. */
static inline size_t str_common_start(Str a, Str b)
{
    size_t most = a.size < b.size ? a.size : b.size;
    size_t shared = 0;

    while (shared + 8 <= most && !memcmp(a.data + shared, b.data + shared, 8))
        shared += 8;
    while (shared < most && a.data[shared] == b.data[shared])
        shared++;
    return shared;
}

/* Byte order. The second form compares two Strs for sort(). */
int str_compare(Str a, Str b);
int str_compare_items(const void *a, const void *b);

bool str_equal_caseless(Str a, Str b);

/* These give an index, or `s.size` for none. */
size_t str_find(Str s, Str needle);
size_t str_find_caseless(Str s, Str needle);
size_t str_find_any(Str s, const char *set);

bool str_holds(Str s, Str needle);

/* The index just past the last `c`, or 0 for none. */
size_t str_after_last(Str s, char c);

/* Removes from `rest`, and returns, what precedes the next `separator`; drops the separator. */
Str str_split(Str *rest, char separator);

/* Whether `word` is one of the space-separated `words`: exactly, or in any letter case. */
bool str_among(Str word, const char *words);
bool str_among_caseless(Str word, const char *words);

/* Without XML white space at its end, or at both ends. */
Str str_trim_end(Str s);
Str str_trim(Str s);

/* A copy that ends in a null, for the caller to free. */
char *str_duplicate(Str s);

/* The value of decimal digits, or UINT64_MAX if there are more than 19. */
uint64_t str_to_number(Str digits);

typedef struct {
    char text[20];
} Digits;

/* `number` in decimal, held by `digits`. */
Str str_number(Digits *digits, uint64_t number);

/* The same, valid to the end of the enclosing block. */
#define NUMBER(number) str_number(&(Digits){{0}}, number)
