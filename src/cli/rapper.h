/* Command lines as rapper and riot spell them, so that a script need change only the program's
 * name. A line is theirs if it has an option that only they have, names a syntax after -o, or if
 * the program has their name. It then does what theirs does, or is wrong usage. */
#pragma once

#include "document/settings.h"

#include <getopt.h>

/* The codes of their options that have no letter. riot's come first. */
enum {
    RIOT_INPUT_SYNTAX = 1,
    RIOT_OUTPUT_SYNTAX,
    RIOT_VALIDATE,
    RIOT_SINK,
    RIOT_NO_CHECK,
    RIOT_NO_BASE,
    RIOT_RDFS,
    RIOT_SET,
    FOREIGN_NO_EFFECT, /* it changes no triple, nor does it make the line theirs */
};

/* These two go into the tables of getopt_long(). */
#define RAPPER_LETTERS "ef:gi:I:O:rtvw"
/* clang-format off */
#define RAPPER_LONG_OPTIONS \
    {"input", required_argument, NULL, 'i'}, \
    {"guess", no_argument, NULL, 'g'}, \
    {"input-uri", required_argument, NULL, 'I'}, \
    {"output-uri", required_argument, NULL, 'O'}, \
    {"ignore-errors", no_argument, NULL, 'e'}, \
    {"ignore-warnings", no_argument, NULL, 'w'}, \
    {"feature", required_argument, NULL, 'f'}, \
    {"replace-newlines", no_argument, NULL, 'r'}, \
    {"trace", no_argument, NULL, 't'}, \
    {"show-graphs", no_argument, NULL, 't'}, \
    {"show-namespaces", no_argument, NULL, 't'}, \
    {"syntax", required_argument, NULL, RIOT_INPUT_SYNTAX}, \
    {"stream", required_argument, NULL, RIOT_OUTPUT_SYNTAX}, \
    {"out", required_argument, NULL, RIOT_OUTPUT_SYNTAX}, \
    {"formatted", required_argument, NULL, RIOT_OUTPUT_SYNTAX}, \
    {"pretty", required_argument, NULL, RIOT_OUTPUT_SYNTAX}, \
    {"fmt", required_argument, NULL, RIOT_OUTPUT_SYNTAX}, \
    {"validate", no_argument, NULL, RIOT_VALIDATE}, \
    {"sink", no_argument, NULL, RIOT_SINK}, \
    {"null", no_argument, NULL, RIOT_SINK}, \
    {"nocheck", no_argument, NULL, RIOT_NO_CHECK}, \
    {"noCheck", no_argument, NULL, RIOT_NO_CHECK}, \
    {"nobase", no_argument, NULL, RIOT_NO_BASE}, \
    {"rdfs", required_argument, NULL, RIOT_RDFS}, \
    {"set", required_argument, NULL, RIOT_SET}, \
    {"time", no_argument, NULL, FOREIGN_NO_EFFECT}, \
    {"verbose", no_argument, NULL, FOREIGN_NO_EFFECT}, \
    {"debug", no_argument, NULL, FOREIGN_NO_EFFECT}, \
    {"merge", no_argument, NULL, FOREIGN_NO_EFFECT}, \
    {"union", no_argument, NULL, FOREIGN_NO_EFFECT}
/* clang-format on */

/* What has been seen of such a line. One of zeros is our own. */
typedef struct {
    bool is_rappers, is_riots;
    bool names_syntax; /* of the output */
    bool wants_turtle, validates, discards_output, has_v;
} ForeignLine;

/* Looks at the program's name, and refuses riot's long options with one hyphen, which would be
 * read as runs of letters. */
ForeignLine rapper_start(char **argv);

/* `code` is what getopt_long() has given. If the option declares a prefix, `value` is rewritten as
 * PREFIX=IRI and returned; otherwise the result is null. */
const char *rapper_apply(ForeignLine *line, Settings *settings, int code, char *value);

/* After the last option. If the line is theirs, this gives the output, --check and the operands
 * their meaning. A file: URL is decoded where it stands. */
void rapper_finish(ForeignLine *line, Settings *settings);

/* Exits if an operand is a URL that names no file, and says what to write in its place. */
void refuse_urls(const Settings *settings);
