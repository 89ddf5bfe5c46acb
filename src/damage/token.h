/* One tag, comment or run of text, with what is wrong in it. This puts a name and a place to what
 * libxml2 has refused, and finds what --recover can mend; it accepts nothing in libxml2's stead. */
#pragma once

#include "base/problems.h"
#include "text/text.h"

/* Bytes that XML forbids where they are. Indexes count from the start of the token. */
typedef struct {
    Problem problem;
    Problem mended; /* the warning for it, if it has one plain meaning... */
    size_t at, size;
    uint32_t character; /* ...which is this character, or 0 for nothing */
    char detail[80];
} Flaw;

/* Set the first three and zero the rest; end with scanner_free(). */
typedef struct {
    Text *text;
    bool (*is_declared)(void *context, Str entity);
    void *context;
    VECTOR(Flaw) flaws; /* of the last token, up to the first that cannot be mended */
} Scanner;

/* The bytes are valid until the next peek. At the end of the text there are none. */
typedef Markup Token;

Token token_at(Scanner *scanner, uint64_t offset);

/* A section, whose characters are not looked at. One that is not closed is only its opening,
 * and has a flaw. */
Token section_at(Scanner *scanner, uint64_t offset);

static inline bool is_beyond_mending(const Scanner *scanner)
{
    return scanner->flaws.count && !scanner->flaws.items[scanner->flaws.count - 1].mended;
}

void scanner_free(Scanner *scanner);

/* For the files of this folder: adds a flaw, and returns whether to look for more. */
bool add_flaw(Scanner *scanner, Flaw flaw, Str detail);
