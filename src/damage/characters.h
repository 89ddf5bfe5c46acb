/* The characters and references that XML forbids, and what --recover makes of them. */
#pragma once

#include "base/utf8.h"
#include "damage/token.h"

typedef enum { IN_TEXT, IN_VALUE, IN_COMMENT, IN_SECTION } Surroundings;

/* Adds the flaws in a span of `token`. Returns false at one that cannot be mended. */
bool check_characters(Scanner *scanner, Str token, Span span, Surroundings where);

/* A part of the scanner's last token, with the flaws in it. */
typedef struct {
    Str bytes;
    size_t start; /* the index of the bytes in the token */
    const Flaw *flaws;
    size_t count;
} FlawedBytes;

/* Appends the bytes with their flaws mended. libxml2 takes no control character, so the result may
 * hold stand-ins for them, and then this returns true. */
bool append_mended(Buffer *buffer, const Scanner *scanner, FlawedBytes flawed);
