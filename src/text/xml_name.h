/* The characters that XML allows in names. */
#pragma once

#include "base/byte_set.h"
#include "base/str.h"

/* These two judge one byte, so they accept every byte outside ASCII. */
static inline bool is_name_start(char c)
{
    return is_letter(c) || c == '_' || !is_ascii(c);
}

extern const ByteSet name_characters;

static inline bool is_name_character(char c)
{
    return byte_set_has(name_characters, c);
}

/* The name characters at the start of `text`. */
static inline Str leading_name(Str text)
{
    return str_first(text, str_span(text, is_name_character));
}

/* NameStartChar or NameChar of XML 1.0, fifth edition, outside ASCII. Turtle has the same. */
bool is_wide_name_character(uint32_t character, bool is_first);

/* Whether this is a Name of XML 1.0, fifth edition, which may hold colons. */
bool is_xml_name(Str name);

/* Whether it is a name without a colon. */
bool is_ncname(Str name);

/* Whether a colon starts the name, or there are two: neither can be split into prefix and rest. */
bool has_misplaced_colon(Str name);

static inline bool is_predefined_entity(Str name)
{
    return str_among(name, "amp lt gt quot apos");
}
