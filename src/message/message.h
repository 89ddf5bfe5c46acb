/* What we tell the user about a file, and how that is put into words. */
#pragma once

#include "base/buffer.h"
#include "base/place.h"
#include "message/problems.h"

#define MOST_ARGUMENTS 4

/* A longer argument is shortened. */
#define LONGEST_ARGUMENT 300

/* A message owns nothing. Its strings are as the document has them, not yet safe to print. */
typedef struct {
    Problem problem;
    Place place;
    Str arguments[MOST_ARGUMENTS];
    Place related; /* another place that the problem names */
    Str advice;    /* if it is set, it replaces the problem's own */
    Sequel sequel; /* of an error */
    struct {
        Place first, last;
    } left_out; /* what the sequel names */

    /* The reporter sets these. */
    Str file;
    bool is_error;
    bool
        may_be_in_other_encoding; /* than the start of the file, so that its line cannot be shown */
    bool is_hidden;               /* by --quiet, or as one of too many of its kind */
    uint64_t stands_for;          /* if set, it only counts so many hidden messages of its kind */
} Message;

/* The parts of a message, each safe to print and perhaps empty. */
typedef struct {
    Str cause;
    Str headline; /* the cause, and for a warning what was done about it */
    Str advice, sequel;
    Str whole; /* all of them, with semicolons between */
} Wording;

/* Replaces the content of `storage`, which then holds the result. */
Wording message_wording(const Message *message, Buffer *storage);

/* Puts right each place that it names. */
void message_shift(Message *message, Shift shift);

Gravity problem_gravity(Problem problem);

/* The name by which scripts know a problem. */
const char *problem_code(Problem problem);

/* Appends `text` with control characters, invisible ones and stray bytes escaped. */
void append_printable(Buffer *buffer, Str text);
