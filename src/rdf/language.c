#include "rdf/language.h"

#include <assert.h>

#define LONGEST_SUBTAG 8

Str language_normalize(Arena *arena, Str tag, bool keeps_case)
{
    tag = str_trim(tag);

    char *out = arena_allocate(arena, tag.size);
    bool in_first_subtag = true;
    for (size_t i = 0; i < tag.size; i++) {
        char c = tag.data[i];

        if ((c == '-' || c == '_') && i > 0 && i + 1 < tag.size && out[i - 1] != '-') {
            out[i] = '-';
            in_first_subtag = false;
        } else if (is_letter(c) || (is_digit(c) && !in_first_subtag)) {
            out[i] = (char)(keeps_case ? c : to_lower(c));
        } else {
            return STR("");
        }
    }
    return (Str){out, tag.size};
}

/* Takes the next subtag if it has `least` to `most` characters, all of which pass `test`. */
static bool accept(Str *tag, size_t least, size_t most, bool (*test)(char))
{
    Str rest = *tag;
    Str subtag = str_split(&rest, '-');

    if (subtag.size < least || subtag.size > most || !str_all(subtag, test))
        return false;
    *tag = rest;
    return true;
}

static bool accept_variant(Str *tag)
{
    return tag->size && accept(tag, is_digit(tag->data[0]) ? 4 : 5, 8, is_alphanumeric);
}

static bool starts_private_use(Str tag)
{
    return str_equal_caseless(str_first(tag, 2), STR("x-"));
}

/* An extension, or after "x" private use. */
static bool accept_extension(Str *tag)
{
    size_t least = starts_private_use(*tag) ? 1 : 2;

    if (!accept(tag, 1, 1, is_alphanumeric) || !accept(tag, least, 8, is_alphanumeric))
        return false;
    while (accept(tag, least, 8, is_alphanumeric))
        continue;
    return true;
}

static bool is_regular(Str tag)
{
    if (accept(&tag, 2, 3, is_letter)) {
        for (int i = 0; i < 3; i++)
            accept(&tag, 3, 3, is_letter); /* extended language */
    } else if (!accept(&tag, 4, 8, is_letter) && !starts_private_use(tag)) {
        return false;
    }
    accept(&tag, 4, 4, is_letter); /* script */
    if (!accept(&tag, 2, 2, is_letter))
        accept(&tag, 3, 3, is_digit); /* region */
    while (accept_variant(&tag))
        continue;
    while (tag.size)
        if (!accept_extension(&tag))
            return false;
    return true;
}

bool language_is_well_formed(Str tag)
{
    return tag.size == 2
               ? is_letter(tag.data[1])
               : is_regular(tag) ||
                     str_among_caseless(
                         tag,
                         "en-gb-oed i-ami i-bnn i-default i-enochian i-hak i-klingon i-lux i-mingo "
                         "i-navajo i-pwn i-tao i-tay i-tsu sgn-be-fr sgn-be-nl sgn-ch-de");
}

static bool is_in_word(char c)
{
    return is_alphanumeric(c) || !is_ascii(c);
}

static bool is_between_words(char c)
{
    return !is_in_word(c);
}

/* Appends a word as subtags. A byte that is no ASCII letter or digit goes in hexadecimal. */
static void append_subtags(Buffer *tag, Str word)
{
    Buffer spelt = {0};

    for (size_t i = 0; i < word.size; i++) {
        if (is_alphanumeric(word.data[i]))
            buffer_push(&spelt, word.data[i]);
        else
            buffer_escape(&spelt, STR(""), (unsigned char)word.data[i], 2);
    }
    for (size_t i = 0; i < spelt.size; i++) {
        if (i % LONGEST_SUBTAG == 0)
            buffer_push(tag, '-');
        buffer_push(tag, to_lower(spelt.data[i]));
    }
    buffer_free(&spelt);
}

Str language_make_private(Arena *arena, Str value)
{
    Buffer subtags = {0};

    value = str_trim(value);
    assert(value.size);
    for (Str rest = str_from(value, starts_private_use(value) ? strlen("x-") : 0); rest.size;) {
        Str word = str_first(rest, str_span(rest, is_in_word));
        append_subtags(&subtags, word);
        rest = str_from(rest, word.size);
        rest = str_from(rest, str_span(rest, is_between_words));
    }
    if (!subtags.size) /* it has only punctuation */
        append_subtags(&subtags, value);
    Str tag = JOIN(arena, STR("x"), buffer_str(&subtags));
    buffer_free(&subtags);
    return tag;
}
