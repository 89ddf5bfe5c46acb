/* Knowing the inputs, so that no output overwrites one. */
#pragma once

#include "convert/settings.h"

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

/* Whether the run's one output is named as an input; or is the input that is given. */
bool inputs_name_output(const Inputs *inputs);
bool inputs_output_is(const Inputs *inputs, const struct stat *input);

/* Whether a file under --output-dir, which exists, is an input. */
bool inputs_hold_target(const Inputs *inputs, const char *path, const struct stat *target);
