#include "base/str.h"

#include "base/byte_set.h"
#include "base/memory.h"

int str_compare(Str a, Str b)
{
    int order = a.size && b.size ? memcmp(a.data, b.data, MIN(a.size, b.size)) : 0;

    return order ? order : ORDER(a.size, b.size);
}

int str_compare_items(const void *a, const void *b)
{
    return str_compare(*(const Str *)a, *(const Str *)b);
}

bool str_equal_caseless(Str a, Str b)
{
    if (a.size != b.size)
        return false;
    for (size_t i = 0; i < a.size; i++)
        if (to_lower(a.data[i]) != to_lower(b.data[i]))
            return false;
    return true;
}

size_t str_find(Str s, Str needle)
{
    if (!s.size)
        return 0;

    /* Sanitizers check all of `s` at each memmem(), which would make a scan quadratic. */
    const char *found = needle.size == 1 ? memchr(s.data, needle.data[0], s.size)
                                         : memmem(s.data, s.size, needle.data, needle.size);
    return found ? (size_t)(found - s.data) : s.size;
}

size_t str_find_caseless(Str s, Str needle)
{
    size_t at = 0;

    while (at < s.size && !str_equal_caseless(str_first(str_from(s, at), needle.size), needle))
        at++;
    return at;
}

size_t str_find_any(Str s, const char *set)
{
    ByteSet members = {0};
    size_t at = 0;

    for (; *set; set++)
        members[(unsigned char)*set] = true;
    while (at < s.size && !byte_set_has(members, s.data[at]))
        at++;
    return at;
}

bool str_holds(Str s, Str needle)
{
    return str_find(s, needle) < s.size;
}

size_t str_after_last(Str s, char c)
{
#ifdef __APPLE__ /* It has no memrchr(). */
    while (s.size && s.data[s.size - 1] != c)
        s.size--;
    return s.size;
#else
    const char *found = s.size ? memrchr(s.data, c, s.size) : NULL;

    return found ? (size_t)(found - s.data) + 1 : 0;
#endif
}

Str str_split(Str *rest, char separator)
{
    Str part = str_first(*rest, str_find(*rest, (Str){&separator, 1}));

    *rest = str_from(str_from(*rest, part.size), 1);
    return part;
}

static bool is_listed(Str word, const char *words, bool (*equal)(Str, Str))
{
    for (Str rest = str_of(words); rest.size;)
        if (equal(word, str_split(&rest, ' ')))
            return true;
    return false;
}

bool str_among(Str word, const char *words)
{
    return is_listed(word, words, str_equal);
}

bool str_among_caseless(Str word, const char *words)
{
    return is_listed(word, words, str_equal_caseless);
}

Str str_trim_end(Str s)
{
    while (s.size && is_space(s.data[s.size - 1]))
        s.size--;
    return s;
}

Str str_trim(Str s)
{
    return str_trim_end(str_from(s, str_span(s, is_space)));
}

char *str_duplicate(Str s)
{
    char *copy = allocate(s.size + 1);

    if (s.size)
        memcpy(copy, s.data, s.size);
    copy[s.size] = '\0';
    return copy;
}

Str str_number(Digits *digits, uint64_t number)
{
    size_t at = sizeof digits->text;

    do
        digits->text[--at] = (char)('0' + number % 10);
    while (number /= 10);
    return (Str){digits->text + at, sizeof digits->text - at};
}

uint64_t str_to_number(Str digits)
{
    uint64_t number = 0;

    for (size_t i = 0; i < digits.size; i++)
        number = number * 10 + (uint64_t)(digits.data[i] - '0');
    return digits.size > 19 ? UINT64_MAX : number;
}
