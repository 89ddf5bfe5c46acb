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
    Str file;
    Place place;
    Str text;
} Message;

typedef struct {
    void (*hear)(void *context, const Message *message);
    void *context;
} Listener;

typedef enum { MEND_ALL, MEND_VALUES, MEND_NOTHING } Leniency;

/* Set the first five fields and zero the rest; finish with reporter_free(). */
typedef struct {
    Listener listener; /* without one, messages are held */
    Str file;
    Leniency leniency;
    bool quiet;          /* no warnings */
    bool may_be_foreign; /* a file that is not RDF/XML needs no message */
    uint64_t errors;
    uint64_t counts[PROBLEM_COUNT];
    VECTOR(Message) held;
} Reporter;

/* The arguments are Strs for the problem's {} marks. Returns OK if it is only a warning. */
#define REPORT(reporter, problem, place, ...) report(reporter, problem, place, STRS(__VA_ARGS__))
Status report(Reporter *reporter, Problem problem, Place place, const Str *arguments, size_t count);

/* For a problem that takes no arguments. */
Status report_plain(Reporter *reporter, Problem problem, Place place);

/* Whether the problem would get a message, and is thus worth finding a place for. */
bool reporter_would_show(const Reporter *reporter, Problem problem);

/* Passes on a message from another reporter, as if it had been reported here. */
void reporter_relay(Reporter *reporter, Message message);

/* Gives the held messages, and those to come, to `listener`. */
void reporter_release(Reporter *reporter, Listener listener);

/* Takes over what `other` has held and counted, as if it had been reported here. */
void reporter_merge(Reporter *reporter, Reporter *other);

/* Says how many warnings of each kind were not shown. */
void reporter_summarize(Reporter *reporter);

/* Forgets what was held and counted. The reporter can be used again. */
void reporter_free(Reporter *reporter);

/* Appends `text` with control characters and stray bytes escaped. */
void append_printable(Buffer *buffer, Str text);
