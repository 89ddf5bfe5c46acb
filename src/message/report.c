#include "message/report.h"

#include "base/hash.h"

#include <assert.h>

#define SHOWN_OF_A_KIND 5

static Status status_of(const Reporter *reporter, Problem problem)
{
    switch (problem_gravity(problem)) {
    case NOTICE:
    case ALERT:
    case MENDING:
        return OK;
    case REPAIR:
        return reporter->leniency == MEND_NOTHING ? FAULTY : OK;
    case RESHAPE:
        return reporter->leniency == MEND_ALL ? OK : FAULTY;
    case FAULT:
        return FAULTY;
    case FOREIGN:
        return NOT_RDF;
    default:
        return FAILED;
    }
}

static void hold(Reporter *reporter, const Message *message)
{
    PUSH(reporter->held, *message);

    Message *copy = &reporter->held.items[reporter->held.count - 1];
    copy->advice = JOIN(&reporter->held_strings, message->advice);
    reporter->held_size += sizeof *copy + copy->advice.size;
    for (size_t i = 0; i < MOST_ARGUMENTS; i++) {
        /* One more byte shows that it is too long. */
        copy->arguments[i] =
            JOIN(&reporter->held_strings, str_first(message->arguments[i], LONGEST_ARGUMENT + 1));
        reporter->held_size += copy->arguments[i].size;
    }
}

static void deliver(Reporter *reporter, Message *message)
{
    if (!reporter->listener.hear) {
        if (!reporter_is_full(reporter))
            hold(reporter, message);
        return;
    }
    if (reporter->part_start.find)
        message_shift(message,
                      (Shift){PART_START, reporter->part_start.find(reporter->part_start.context)});
    reporter->listener.hear(reporter->listener.context, message);
}

static bool is_error(const Reporter *reporter, Problem problem)
{
    Status status = status_of(reporter, problem);

    return status != OK && !(status == NOT_RDF && reporter->may_be_foreign);
}

/* The few prefixes that can be assumed get one warning each, and none of those is hidden. */
static bool is_one_too_many(Problem problem, uint64_t number)
{
    return number > SHOWN_OF_A_KIND && problem != ASSUMED_PREFIX;
}

static bool is_folded(const Reporter *reporter, Problem problem)
{
    return !is_error(reporter, problem) &&
           ((reporter->quiet && problem_gravity(problem) != ALERT) ||
            is_one_too_many(problem, reporter->counts[problem] + 1));
}

bool reporter_has_told(const Reporter *reporter, Problem problem, Str subject)
{
    return problem == ASSUMED_PREFIX && table_find(&reporter->assumed_prefixes, subject) != ABSENT;
}

bool reporter_would_tell(const Reporter *reporter, Problem problem)
{
    return reporter->tells_all || !is_folded(reporter, problem);
}

static void count_and_deliver(Reporter *reporter, Message *message)
{
    if (message->problem == ASSUMED_PREFIX &&
        !table_add(&reporter->assumed_prefixes, message->arguments[0]))
        return;
    message->file = reporter->file;
    message->may_be_in_other_encoding = reporter->has_mixed_encodings || message->problem == JOINED;
    message->is_hidden = is_folded(reporter, message->problem);
    if (reporter_would_tell(reporter, message->problem))
        deliver(reporter, message);
    reporter->counts[message->problem]++;
    reporter->errors += message->is_error;
}

Status report(Reporter *reporter, Message message)
{
    Problem problem = message.problem;
    Status status = status_of(reporter, problem);
    bool is_repair = problem_gravity(problem) == REPAIR || problem_gravity(problem) == RESHAPE;
    Buffer advice = {0};

    message.is_error = is_error(reporter, problem);
    if (status == NOT_RDF && !message.is_error && (problem == OTHER_XML || reporter->hides_foreign))
        return status;
    if (!message.is_error)
        message.sequel = NO_SEQUEL;
    else if (is_repair && reporter->leniency == MEND_NOTHING)
        message.sequel = REFUSED_BY_STRICT;
    if (reporter->advisor.advise && reporter_would_tell(reporter, problem))
        reporter->advisor.advise(reporter->advisor.context, &message, &advice);
    count_and_deliver(reporter, &message);
    buffer_free(&advice);
    return status;
}

Message message_of(Problem problem, Place place, const Str *arguments, size_t count)
{
    Message message = {.problem = problem, .place = place};

    assert(count <= MOST_ARGUMENTS);
    for (size_t i = 0; i < count; i++)
        message.arguments[i] = arguments[i];
    return message;
}

Status report_advised(Reporter *reporter, Problem problem, Place place, Str advice,
                      const Str *arguments, size_t count)
{
    Message message = message_of(problem, place, arguments, count);

    message.advice = advice;
    return report(reporter, message);
}

Status report_plain(Reporter *reporter, Problem problem, Place place)
{
    return report(reporter, (Message){.problem = problem, .place = place});
}

uint64_t message_digest(Problem problem, const Str *arguments, size_t count)
{
    uint64_t digest = problem;

    for (size_t i = 0; i < count; i++)
        digest = hash((HashKey){{digest, i}}, arguments[i]);
    return digest;
}

void reporter_merge(Reporter *reporter, Reporter *other, Shift shift)
{
    for (size_t i = 0; i < other->held.count; i++) {
        Message *message = &other->held.items[i];

        message_shift(message, shift);
        count_and_deliver(reporter, message);
        other->counts[message->problem]--;
    }
    for (size_t problem = 0; problem < PROBLEM_COUNT; problem++)
        reporter->counts[problem] += other->counts[problem];
    reporter_free(other);
}

void reporter_release(Reporter *reporter, Listener listener)
{
    reporter->listener = listener;
    for (size_t i = 0; i < reporter->held.count; i++)
        deliver(reporter, &reporter->held.items[i]);
}

void reporter_summarize(Reporter *reporter)
{
    for (Problem problem = 0; problem < PROBLEM_COUNT && !reporter->quiet; problem++)
        if (is_one_too_many(problem, reporter->counts[problem]) &&
            status_of(reporter, problem) == OK)
            deliver(reporter,
                    &(Message){.problem = problem,
                               .file = reporter->file,
                               .stands_for = reporter->counts[problem] - SHOWN_OF_A_KIND});
}

void reporter_free(Reporter *reporter)
{
    free(reporter->held.items);
    arena_free(&reporter->held_strings);
    table_free(&reporter->assumed_prefixes);
    memset(&reporter->held, 0, sizeof reporter->held);
    memset(reporter->counts, 0, sizeof reporter->counts);
    reporter->errors = reporter->held_size = 0;
}
