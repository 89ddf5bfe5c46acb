/* Turning problems into messages, and counting them for one file. */
#pragma once

#include "base/buffer.h"
#include "base/place.h"
#include "base/problems.h"
#include "base/status.h"

/* The text is safe to print. A listener may not keep the strings. */
typedef struct {
    Problem problem;
    bool is_error;
    bool is_hidden; /* by --quiet, or as one of too many of its kind */
    bool is_count;  /* it stands for those of its kind that are hidden */
    Str file;
    Place place;
    Str text;
} Message;

typedef struct {
    void (*hear)(void *context, const Message *message);
    void *context;
} Listener;

/* A sequel is the end of an error message, which says what became of the input. An Advisor may
 * replace one that names an option by advice that it has tested. */
typedef struct {
    /* Returns true if it has appended advice on the error at `place`. */
    bool (*advise)(void *context, Sequel sequel, Place place, Buffer *text);
    void *context;
} Advisor;

typedef enum { MEND_ALL, MEND_VALUES, MEND_NOTHING } Leniency;

/* Set the fields before `errors` and zero the rest; finish with reporter_free(). */
typedef struct {
    Listener listener; /* without one, messages are held */
    Str file;
    Leniency leniency;
    bool quiet;          /* warnings are hidden */
    bool tells_all;      /* hidden warnings reach the listener too, for the report */
    bool may_be_foreign; /* a file that is not RDF/XML earns a warning, and other XML nothing */
    bool hides_foreign;  /* with that, no such file earns one */
    struct {
        Place (*find)(void *context);
        void *context;
    } part_start; /* the true place of PART_START, which is costly to find */
    Advisor advisor;
    size_t most_held; /* if set: once the held messages take this many bytes, more are dropped */
    size_t held_size;
    uint64_t errors;
    uint64_t counts[PROBLEM_COUNT];
    VECTOR(Message) held;
} Reporter;

static inline bool reporter_is_full(const Reporter *reporter)
{
    return reporter->most_held && reporter->held_size >= reporter->most_held &&
           !reporter->listener.hear;
}

/* The arguments are Strs for the problem's placeholders. Returns OK if it is only a warning. */
#define REPORT(reporter, problem, place, ...)                                                      \
    report(reporter, problem, place, NO_SEQUEL, STRS(__VA_ARGS__))

/* An argument that is the number of a line, and is shifted with the message's place. */
#define LINE(number) ((Str){(const char *)(uint64_t[]){number}, SIZE_MAX})

/* An error's `sequel` says what became of the input, with the arguments that the cause leaves. */
Status report(Reporter *reporter, Problem problem, Place place, Sequel sequel, const Str *arguments,
              size_t count);

/* A number for a message, by which to tell whether a place has had it already. */
uint64_t message_digest(Problem problem, const Str *arguments, size_t count);

/* For a problem that takes no arguments. */
Status report_plain(Reporter *reporter, Problem problem, Place place);

/* Whether the problem would get a message, and is thus worth finding a place for. */
bool reporter_would_tell(const Reporter *reporter, Problem problem);

/* Gives the held messages, and those to come, to `listener`. */
void reporter_release(Reporter *reporter, Listener listener);

/* Takes over what `other` has held and counted, as if it had been reported here. */
void reporter_merge(Reporter *reporter, Reporter *other, Shift shift);

/* Says how many warnings of each kind were hidden. */
void reporter_summarize(Reporter *reporter);

/* Forgets what was held and counted. The reporter can be used again. */
void reporter_free(Reporter *reporter);

/* The text of a sequel that takes no arguments. */
Str sequel_text(Sequel sequel);

size_t message_argument_count(Problem problem, Sequel sequel);

/* The name by which scripts know a problem. */
const char *problem_code(Problem problem);

/* The reverse, or NO_PROBLEM. */
Problem problem_with_code(Str code);

/* Appends `text` with control characters and stray bytes escaped. */
void append_printable(Buffer *buffer, Str text);
