/* Command lines as rapper and riot spell them, so that a script need change only the program's
 * name. A line is theirs if it has an option that only they have, or if the program has their name.
 */
#pragma once

#include "convert/settings.h"

#include <getopt.h>

#define RAPPER_LETTERS "ef:gi:I:O:w"
#define RAPPER_OPTION_COUNT 14

/* Adds to `longs` those of their long options that the line spells in full.
 * The others are left out, as they would make our abbreviations ambiguous. */
void rapper_add_long_options(struct option *longs, char **argv);

/* `letter` is that of the option, or of the one that a long option stands for. */
void rapper_apply(Settings *settings, int letter, const char *value);

bool is_called_as_rapper(const char *program);

/* For a line that is theirs. Returns false if `value` of -o names no syntax, and so is a file. */
bool rapper_take_output(const char *value);

/* For such a line too: a second operand may be the base, and a first a file: URL. That is decoded
 * where it stands. */
void rapper_take_operands(Settings *settings);
