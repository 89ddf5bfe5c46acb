/* Knowing the inputs, so that no output overwrites one. */
#pragma once

#include "run/settings.h"

#include <sys/stat.h>

typedef struct {
    const Settings *settings;
    Table named;        /* the files on the command line */
    Table directories;  /* the real paths of those that are directories */
    struct stat output; /* the run's one output, if it is a regular file already */
} Guard;

/* End with guard_free(). */
Guard guard_make(const Settings *settings);
void guard_free(Guard *guard);

/* Whether the run's one output is named as an input; or is the input that is given. */
bool guard_output_is_named(const Guard *guard);
bool guard_output_is(const Guard *guard, const struct stat *input);

/* Whether a file under --output-dir, which exists, is an input. */
bool guard_target_is_input(const Guard *guard, const char *path, const struct stat *target);
