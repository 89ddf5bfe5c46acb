/* Giving the messages about one file to a listener, or holding them, and counting them. */
#pragma once

#include "base/arena.h"
#include "base/status.h"
#include "base/table.h"
#include "message/message.h"

/* A listener may not keep the strings of a message. */
typedef struct {
    void (*hear)(void *context, const Message *message);
    void *context;
} Listener;

/* An Advisor may replace a message's advice or sequel by one that it has looked into. */
typedef struct {
    /* `storage` is empty, and can hold the new advice. */
    void (*advise)(void *context, Message *message, Buffer *storage);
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
    bool has_mixed_encodings; /* a joined document has had another than the first */
    struct {
        Place (*find)(void *context);
        void *context;
    } part_start; /* the true place of PART_START, which is costly to find */
    Advisor advisor;
    size_t most_held; /* if set: once the held messages take this many bytes, more are dropped */
    size_t held_size;
    uint64_t errors;
    uint64_t counts[PROBLEM_COUNT];
    Table assumed_prefixes; /* that have had their warning */
    VECTOR(Message) held;
    Arena held_strings;
} Reporter;

static inline bool reporter_is_full(const Reporter *reporter)
{
    return reporter->most_held && reporter->held_size >= reporter->most_held &&
           !reporter->listener.hear;
}

/* Returns OK if it is only a warning. */
Status report(Reporter *reporter, Message message);

Message message_of(Problem problem, Place place, const Str *arguments, size_t count);

/* The same from Strs for the problem's placeholders, and perhaps from advice. */
#define REPORT(reporter, problem, place, ...) ADVISE(reporter, problem, place, STR(""), __VA_ARGS__)
#define ADVISE(reporter, problem, place, advice, ...)                                              \
    report_advised(reporter, problem, place, advice, STRS(__VA_ARGS__))
Status report_advised(Reporter *reporter, Problem problem, Place place, Str advice,
                      const Str *arguments, size_t count);

/* A number for a message, by which to tell whether a place has had it already. */
uint64_t message_digest(Problem problem, const Str *arguments, size_t count);

/* For a problem that takes no arguments. */
Status report_plain(Reporter *reporter, Problem problem, Place place);

/* Whether the problem would get a message, and is thus worth finding a place for. */
bool reporter_would_tell(const Reporter *reporter, Problem problem);

/* Whether the file has had its one warning of this problem with `subject`, the first argument. */
bool reporter_has_told(const Reporter *reporter, Problem problem, Str subject);

/* Gives the held messages, and those to come, to `listener`. */
void reporter_release(Reporter *reporter, Listener listener);

/* Takes over what `other` has held and counted, as if it had been reported here. */
void reporter_merge(Reporter *reporter, Reporter *other, Shift shift);

/* Says how many warnings of each kind were hidden. */
void reporter_summarize(Reporter *reporter);

/* Forgets what was held and counted. The reporter can be used again. */
void reporter_free(Reporter *reporter);
