#include "base/scan.h"

#include "base/byte_set.h"
#include "base/memory.h"
#include "base/utf8.h"

bool is_forbidden_in_iri(char c)
{
    return (unsigned char)c <= ' ' || c == '"' || c == '<' || c == '>' || c == '\\' || c == '^' ||
           c == '`' || c == '{' || c == '|' || c == '}';
}

/* The bytes of an IRI that need no second look. */
#define IS_PLAIN_IN_IRI(c)                                                                         \
    (IS_ALPHANUMERIC(c) || IS_BETWEEN(c, '&', '-') || (c) == '!' || (c) == '$' || (c) == '/' ||    \
     (c) == ';' || (c) == '=' || (c) == '?' || (c) == '_' || (c) == '~')

IriLook scan_iri_portable(Str iri)
{
    static const ByteSet plain = BYTE_SET(IS_PLAIN_IN_IRI);
    IriLook look = IRI_PLAIN;
    size_t hashes = 0;

    for (size_t i = 0; i < iri.size; i++) {
        char c = iri.data[i];

        if (byte_set_has(plain, c))
            continue;
        if (is_forbidden_in_iri(c) || (c == '.' && i && iri.data[i - 1] == '/'))
            return IRI_TO_REPAIR;
        if (c == ':' && i + 1 < iri.size && iri.data[i + 1] != '/')
            look = MAX(look, IRI_WITH_COLON);
        else if (c == '#' ? hashes++ > 0 : c != '.' && c != ':')
            look = IRI_TO_JUDGE;
    }
    return look;
}

#define IS_PLAIN_IN_LITERAL(c) ((c) >= ' ' && (c) != 0x7F && (c) != '"' && (c) != '\\')

static bool is_plain_in_literal(char c)
{
    static const ByteSet set = BYTE_SET(IS_PLAIN_IN_LITERAL);

    return byte_set_has(set, c);
}

size_t scan_literal_portable(Str text)
{
    return str_span(text, is_plain_in_literal);
}

static bool is_plain_in_tag(char c)
{
    return c != '<' && c != '=' && c != '>';
}

size_t scan_tag_portable(Str text)
{
    return str_span(text, is_plain_in_tag);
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

size_t scan_zeros(Str text)
{
    /* After a first zero, each byte equals the one before it. */
    return str_starts(text, STR("\0")) ? 1 + str_common_start(text, str_from(text, 1)) : 0;
}

static size_t find_after_bracket(Str text, Str sign)
{
    size_t at = 0;

    do
        at += 1 + str_find(str_from(text, at + 1), sign);
    while (at < text.size && text.data[at - 1] != '<');
    return at < text.size ? at - 1 : text.size;
}

/* Those signs are much rarer than "<". */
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

/* Shifts the range down to the lowest signed bytes, where one comparison finds it. */
static inline __m128i between(__m128i bytes, char low, char high)
{
    return _mm_cmpgt_epi8(_mm_set1_epi8((char)(INT8_MIN + high - low + 1)),
                          _mm_add_epi8(bytes, _mm_set1_epi8((char)(INT8_MIN - low))));
}

/* The usual bytes of an IRI, but for a "." after a "/". This also reads the byte before `at`. */
static inline __m128i usual_in_iri(const char *at)
{
    __m128i bytes = load(at);
    __m128i usual = between(bytes | _mm_set1_epi8(' '), 'a', 'z') | between(bytes, '&', ';') |
                    equals(bytes, '#') | equals(bytes, '_') | equals(bytes, '~') |
                    equals(bytes | _mm_set1_epi8(2), '?');

    return usual & ~(equals(bytes, '.') & equals(load(at - 1), '/'));
}

/* The bytes that follow a colon, other than "/". */
static inline __m128i after_colon(const char *at)
{
    return equals(load(at - 1), ':') & ~equals(load(at), '/');
}

/* Marks all lanes but the first `count`. */
static inline __m128i lanes_after(ptrdiff_t count)
{
    static const int64_t marks[] = {0, 0, -1, -1};

    return load((const char *)marks + WIDTH - count);
}

static inline size_t sum_of(__m128i lanes)
{
    lanes = _mm_sad_epu8(lanes, _mm_setzero_si128());
    return (size_t)(lanes[0] + lanes[1]);
}

IriLook scan_iri(Str iri)
{
    if (iri.size <= WIDTH || !(is_letter(iri.data[0]) || iri.data[0] == '#'))
        return scan_iri_portable(iri);

    const char *at = iri.data + 1;
    const char *last = iri.data + iri.size - WIDTH;
    __m128i usual = usual_in_iri(last);
    __m128i colons = after_colon(last);
    __m128i hashes = _mm_cvtsi32_si128(iri.data[0] == '#');
    for (; at < last; at += WIDTH) {
        usual &= usual_in_iri(at);
        colons |= after_colon(at);
        hashes = _mm_subs_epi8(hashes, equals(load(at), '#'));
    }

    /* The last vector overlaps the one before it, whose "#" must not count twice. */
    hashes = _mm_subs_epi8(hashes, equals(load(last), '#') & lanes_after(at - last));
    if (_mm_movemask_epi8(usual) != 0xFFFF || sum_of(hashes) > 1)
        return scan_iri_portable(iri);
    return _mm_movemask_epi8(colons) ? IRI_WITH_COLON : IRI_PLAIN;
}

/* The index of the first byte that `match` marks, or `text.size`, which is at least WIDTH. */
static inline size_t find_match(Str text, __m128i (*match)(const char *at))
{
    for (size_t next = 0; next < text.size; next += WIDTH) {
        size_t at = MIN(next, text.size - WIDTH);
        int found = _mm_movemask_epi8(match(text.data + at));

        if (found)
            return at + (size_t)__builtin_ctz((unsigned)found);
    }
    return text.size;
}

static inline __m128i unplain_in_literal(const char *at)
{
    __m128i bytes = load(at);

    return between(bytes, 0, 0x1F) | equals(bytes, '"') | equals(bytes, '\\') | equals(bytes, 0x7F);
}

size_t scan_literal(Str text)
{
    return text.size < WIDTH ? scan_literal_portable(text) : find_match(text, unplain_in_literal);
}

static inline __m128i unplain_in_tag(const char *at)
{
    return between(load(at), '<', '>');
}

size_t scan_tag(Str text)
{
    return text.size < WIDTH ? scan_tag_portable(text) : find_match(text, unplain_in_tag);
}

/* A line feed is marked at the byte before it, so that with a carriage return it has one mark. */
static inline __m128i line_ends(const char *at)
{
    return equals(load(at), '\r') | equals(load(at + 1), '\n');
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
        count += sum_of(lanes);
        *text = str_from(*text, size);
    }
    return count;
}

size_t scan_count_lines(Str text)
{
    Str rest = text;
    size_t count = str_starts(text, STR("\n")) + count_matches(&rest, line_ends);

    return count - str_starts(rest, STR("\n")) + scan_count_lines_portable(rest);
}

size_t scan_count_characters(Str text)
{
    Str rest = text;
    size_t count = count_matches(&rest, continuations);

    return text.size - rest.size - count + scan_count_characters_portable(rest);
}

#else

IriLook scan_iri(Str iri)
{
    return scan_iri_portable(iri);
}

size_t scan_literal(Str text)
{
    return scan_literal_portable(text);
}

size_t scan_tag(Str text)
{
    return scan_tag_portable(text);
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
