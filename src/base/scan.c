#include "base/scan.h"

#include "base/memory.h"
#include "base/utf8.h"

bool is_forbidden_in_iri(char c)
{
    return (unsigned char)c <= ' ' || c == '"' || c == '<' || c == '>' || c == '\\' || c == '^' ||
           c == '`' || c == '{' || c == '|' || c == '}';
}

bool scan_iri_is_plain_portable(Str iri)
{
    for (size_t i = 0; i < iri.size; i++)
        if (is_forbidden_in_iri(iri.data[i]) || (iri.data[i] == '.' && i && iri.data[i - 1] == '/'))
            return false;
    return true;
}

static bool is_plain_in_literal(char c)
{
    return (unsigned char)c >= ' ' && c != '"' && c != '\\' && c != 0x7F;
}

size_t scan_literal_portable(Str text)
{
    return str_span(text, is_plain_in_literal);
}

size_t scan_ascii(Str text)
{
    size_t at = 0;

    for (uint64_t words[2]; at + sizeof words <= text.size; at += sizeof words) {
        memcpy(words, text.data + at, sizeof words);
        if ((words[0] | words[1]) & 0x8080808080808080)
            break;
    }
    return at + str_span(str_from(text, at), is_ascii);
}

static size_t find_after_bracket(Str text, Str mark)
{
    size_t at = 0;

    do
        at += 1 + str_find(str_from(text, at + 1), mark);
    while (at < text.size && text.data[at - 1] != '<');
    return at < text.size ? at - 1 : text.size;
}

/* The marks are much rarer than "<". */
size_t scan_for_section(Str text)
{
    return find_after_bracket(str_first(text, find_after_bracket(text, STR("!"))), STR("?"));
}

size_t scan_count_lines_portable(Str text)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        count += text.data[i] == '\n' ||
                 (text.data[i] == '\r' && (i + 1 == text.size || text.data[i + 1] != '\n'));
    return count;
}

size_t scan_count_characters_portable(Str text)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        count += !is_continuation(text.data[i]);
    return count;
}

#ifdef __SSE2__
#include <emmintrin.h>

#define WIDTH sizeof(__m128i)

static inline __m128i load(const char *bytes)
{
    return _mm_loadu_si128((const void *)bytes);
}

static inline __m128i equals(__m128i bytes, char c)
{
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c));
}

static inline __m128i between(__m128i bytes, char low, char high)
{
    __m128i distance = _mm_sub_epi8(bytes, _mm_set1_epi8(low));

    return _mm_cmpeq_epi8(_mm_min_epu8(distance, _mm_set1_epi8((char)(high - low))), distance);
}

/* Also reads the byte before `at`. */
static inline __m128i unplain_in_iri(const char *at)
{
    __m128i bytes = load(at);
    __m128i paired = bytes | _mm_set1_epi8(2); /* ' ' with '"', '<' with '>', '\\' with '^' */

    return between(bytes, 0, ' ') | equals(paired, '"') | equals(paired, '>') |
           equals(paired, '^') | equals(bytes, '`') | between(bytes, '{', '}') |
           (equals(bytes, '.') & equals(load(at - 1), '/'));
}

bool scan_iri_is_plain(Str iri)
{
    if (iri.size <= WIDTH)
        return scan_iri_is_plain_portable(iri);

    __m128i found = unplain_in_iri(iri.data + iri.size - WIDTH);
    for (size_t at = 1; at + WIDTH < iri.size; at += WIDTH)
        found |= unplain_in_iri(iri.data + at);
    return !_mm_movemask_epi8(found) && !is_forbidden_in_iri(iri.data[0]);
}

size_t scan_literal(Str text)
{
    if (text.size < WIDTH)
        return scan_literal_portable(text);

    for (size_t next = 0; next < text.size; next += WIDTH) {
        size_t at = MIN(next, text.size - WIDTH);
        __m128i bytes = load(text.data + at);
        int found = _mm_movemask_epi8(between(bytes, 0, 0x1F) | equals(bytes, '"') |
                                      equals(bytes, '\\') | equals(bytes, 0x7F));

        if (found)
            return at + (size_t)__builtin_ctz((unsigned)found);
    }
    return text.size;
}

static inline __m128i line_ends(const char *at)
{
    __m128i bytes = load(at);

    return equals(bytes, '\n') | (equals(bytes, '\r') & ~equals(load(at + 1), '\n'));
}

static inline __m128i continuations(const char *at)
{
    return equals(load(at) & _mm_set1_epi8('\xC0'), '\x80');
}

/* Counts the bytes that `match` marks, which may look one byte ahead. The last few bytes are left
 * in `text`. */
static inline size_t count_matches(Str *text, __m128i (*match)(const char *at))
{
    size_t count = 0;

    while (text->size > WIDTH) {
        size_t size = MIN((text->size - 1) / WIDTH, UINT8_MAX) * WIDTH;
        __m128i lanes = _mm_setzero_si128();

#pragma GCC unroll 4
        for (size_t at = 0; at < size; at += WIDTH)
            lanes = _mm_sub_epi8(lanes, match(text->data + at));
        lanes = _mm_sad_epu8(lanes, _mm_setzero_si128());
        count += (size_t)(lanes[0] + lanes[1]);
        *text = str_from(*text, size);
    }
    return count;
}

size_t scan_count_lines(Str text)
{
    size_t count = count_matches(&text, line_ends);

    return count + scan_count_lines_portable(text);
}

size_t scan_count_characters(Str text)
{
    Str rest = text;
    size_t count = count_matches(&rest, continuations);

    return text.size - rest.size - count + scan_count_characters_portable(rest);
}

#else

bool scan_iri_is_plain(Str iri)
{
    return scan_iri_is_plain_portable(iri);
}

size_t scan_literal(Str text)
{
    return scan_literal_portable(text);
}

size_t scan_count_lines(Str text)
{
    return scan_count_lines_portable(text);
}

size_t scan_count_characters(Str text)
{
    return scan_count_characters_portable(text);
}

#endif
