/* Knowing the inputs, so that no output overwrites one. */
#pragma once

#include "document/settings.h"

#include <sys/stat.h>

typedef struct {
    const Settings *settings;
    Table named;        /* the files on the command line */
    Table directories;  /* the real paths of those that are directories */
    struct stat output; /* the run's one output, if it is a regular file already */
} Inputs;

/* End with inputs_free(). */
Inputs inputs_make(const Settings *settings);
void inputs_free(Inputs *inputs);

/* Reports if the file, or standard output for null, is named as an input or looks like one. */
Status inputs_allow_writing(const Inputs *inputs, const char *path, Reporter *reporter);

/* Whether two paths lead to one regular file. The second is null for standard output. */
bool is_same_file(const char *path, const char *other);

/* Whether the run's one output is the input that is given. */
bool inputs_output_is(const Inputs *inputs, const struct stat *input);

/* Whether a file under --output-dir, which exists, is an input. */
bool inputs_hold_target(const Inputs *inputs, const char *path, const struct stat *target);

/* Whether the input with this name is an operand too, or is in one. */
bool is_among_operands(const Settings *settings, Str name);
