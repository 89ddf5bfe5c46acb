/* One tag, comment or run of text, with what is wrong in it. This puts a name and a place to what
 * libxml2 has refused, and finds what --recover can mend; it accepts nothing in libxml2's stead. */
#pragma once

#include "base/table.h"
#include "load/repair.h"
#include "message/problems.h"
#include "text/text.h"

/* The part of a message that varies is cut to this many bytes. */
#define LONGEST_DETAIL 143

/* Bytes that XML forbids where they are. A long text can have millions, so this is kept small. */
typedef struct {
    Problem problem;
    Problem mended;    /* the warning for it, if it has one plain meaning */
    uint32_t at, size; /* `at` counts from the start of the token */
    union {
        uint32_t character;     /* that it means, or 0 for nothing */
        uint32_t namespace_iri; /* that a MENDED_PREFIX_ENTITY means, as a number in `details` */
    };
    uint32_t detail; /* the part of its message that varies, as a number in `details` */
} Flaw;

/* Set the first five and zero the rest; end with scanner_free(). */
typedef struct {
    Text *text;
    bool mends;             /* if not, only the first and the last flaw of a token are kept */
    const xmlDoc *entities; /* what the DOCTYPE declares, or null */
    bool has_external_dtd;
    const xmlNode *root; /* or null, before its start tag has been read */
    VECTOR(Flaw) flaws;  /* of the last token, up to the first that cannot be mended */
    Table details;       /* of those flaws, and of any others that wait to be reported */
} Scanner;

/* The bytes are valid until the next peek. At the end of the text there are none. */
typedef Markup Token;

Token token_at(Scanner *scanner, uint64_t offset);

static inline bool is_beyond_mending(const Scanner *scanner)
{
    return scanner->flaws.count && !scanner->flaws.items[scanner->flaws.count - 1].mended;
}

/* The flaw of the last token that makes it damage, or null. If the scanner `mends`, only one that
 * cannot be mended does. */
const Flaw *flaw_to_report(const Scanner *scanner);

/* Where sound markup may resume after the last token, which is at `offset` and has a flaw. */
uint64_t end_of_damage(Scanner *scanner, const Token *token, uint64_t offset);

/* Whether `text` starts with an XML declaration or a DOCTYPE. */
static inline bool starts_prolog(Str text)
{
    return starts_with_declaration(text) || str_starts(text, STR("<!DOCTYPE"));
}

/* Empties `flaws`, and frees their memory if there were many. */
void scanner_forget_flaws(Scanner *scanner);

void scanner_free(Scanner *scanner);

/* For the files of this folder: adds a flaw at the index `at`, and returns whether to look for
 * more. */
bool add_flaw(Scanner *scanner, size_t at, Flaw flaw, Str detail);
