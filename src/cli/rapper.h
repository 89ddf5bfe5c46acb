/* Command lines as rapper and riot spell them, so that a script need change only the program's
 * name. A line is theirs if it has an option that only they have, or if the program has their name.
 * It then does what theirs does, or is wrong usage. */
#pragma once

#include "convert/settings.h"

#include <getopt.h>

#define RAPPER_LETTERS "ef:gi:I:O:rvw"
#define RAPPER_OPTION_COUNT 26

/* What has been seen of such a line. One of zeros is our own. */
typedef struct {
    bool is_rappers, is_riots;
    bool has_riots_check; /* --check would be riot's, which does not keep it from converting */
    bool wants_turtle, validates, discards_output, has_v;
} ForeignLine;

/* Looks at the program's name, and refuses riot's long options with one hyphen, which would be
 * read as runs of letters. */
ForeignLine rapper_start(char **argv);

/* Adds to `longs` those of their long options that the line spells in full.
 * The others are left out, as they would make our abbreviations ambiguous. */
void rapper_add_long_options(struct option *longs, char **argv);

/* `code` is the option's letter, or what rapper_add_long_options() has given it. If the option
 * declares a prefix, `value` is rewritten as PREFIX=IRI and returned; otherwise the result is null.
 */
const char *rapper_apply(ForeignLine *line, Settings *settings, int code, char *value);

/* riot's --compress takes no value. If the word after it, which may be null, is none of ours, this
 * applies that option and returns true. */
bool rapper_take_compress(ForeignLine *line, Settings *settings, const char *next);

/* After the last option. If the line is theirs, this gives the output, --check and the operands
 * their meaning. A file: URL is decoded where it stands. */
void rapper_finish(ForeignLine *line, Settings *settings);
