#include "base/report.h"

#include "base/utf8.h"

#define SHOWN_OF_A_KIND 5
#define LONGEST_ARGUMENT 300

static const struct {
    Gravity gravity;
    const char *cause, *outcome;
} problems[] = {
#define X(name, gravity, cause, outcome) [name] = {gravity, cause, outcome},
    PROBLEMS(X)
#undef X
};

void append_printable(Buffer *buffer, Str text)
{
    while (text.size) {
        uint32_t character;
        size_t size = utf8_decode(text, &character);

        if (character == '\n')
            buffer_append(buffer, STR("\\n"));
        else if (!size || character < ' ' || (character >= 0x7F && character < 0xA0))
            buffer_escape(buffer, STR("\\x"), character, 2);
        else
            buffer_append(buffer, str_first(text, size));
        text = str_from(text, size ? size : 1);
    }
}

/* Marks that have no argument become dots. Returns the number of marks. */
static size_t fill_in(Buffer *text, Str form, const Str *arguments, size_t count)
{
    for (size_t used = 0;; used++) {
        size_t mark = str_find(form, STR("{}"));

        buffer_append(text, str_first(form, mark));
        if (mark == form.size)
            return used;
        if (used < count)
            append_printable(text, utf8_first(arguments[used], LONGEST_ARGUMENT));
        if (used >= count || arguments[used].size > LONGEST_ARGUMENT)
            buffer_append(text, STR("..."));
        form = str_from(form, mark + 2);
    }
}

static Status status_of(const Reporter *reporter, Problem problem)
{
    switch (problems[problem].gravity) {
    case NOTICE:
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

static void deliver(Reporter *reporter, Message message)
{
    if (reporter->listener.hear) {
        reporter->listener.hear(reporter->listener.context, &message);
    } else {
        message.text.data = str_duplicate(message.text);
        PUSH(reporter->held, message);
    }
}

bool reporter_would_show(const Reporter *reporter, Problem problem)
{
    return status_of(reporter, problem) != OK ||
           (!reporter->quiet && reporter->counts[problem] < SHOWN_OF_A_KIND);
}

Status report(Reporter *reporter, Problem problem, Place place, const Str *arguments, size_t count)
{
    Status status = status_of(reporter, problem);
    Str outcome = str_of(problems[problem].outcome);
    bool shown = reporter_would_show(reporter, problem);
    Buffer text = {0};

    if (status == NOT_RDF && reporter->may_be_foreign)
        return status;
    reporter->counts[problem]++;
    reporter->errors += status != OK;
    if (!shown)
        return status;

    size_t used = fill_in(&text, str_of(problems[problem].cause), arguments, count);
    if (outcome.size && status == OK) {
        buffer_append(&text, STR("; "));
        fill_in(&text, outcome, used < count ? arguments + used : NULL, count - used);
    } else if (outcome.size && reporter->leniency == MEND_NOTHING) {
        buffer_append(&text, STR("; --strict refuses to repair this"));
    }
    deliver(reporter, (Message){problem, status != OK, reporter->file, place, buffer_str(&text)});
    buffer_free(&text);
    return status;
}

Status report_plain(Reporter *reporter, Problem problem, Place place)
{
    return report(reporter, problem, place, NULL, 0);
}

void reporter_relay(Reporter *reporter, Message message)
{
    message.file = reporter->file;
    if (message.is_error || reporter_would_show(reporter, message.problem))
        deliver(reporter, message);
    reporter->counts[message.problem]++;
    reporter->errors += message.is_error;
}

void reporter_merge(Reporter *reporter, Reporter *other)
{
    for (size_t i = 0; i < other->held.count; i++) {
        reporter_relay(reporter, other->held.items[i]);
        other->counts[other->held.items[i].problem]--;
    }
    for (size_t problem = 0; problem < PROBLEM_COUNT; problem++)
        reporter->counts[problem] += other->counts[problem];
    reporter_free(other);
}

void reporter_release(Reporter *reporter, Listener listener)
{
    reporter->listener = listener;
    for (size_t i = 0; i < reporter->held.count; i++)
        deliver(reporter, reporter->held.items[i]);
}

void reporter_summarize(Reporter *reporter)
{
    for (Problem problem = 0; problem < PROBLEM_COUNT && !reporter->quiet; problem++) {
        Buffer text = {0};

        if (reporter->counts[problem] <= SHOWN_OF_A_KIND || status_of(reporter, problem) != OK)
            continue;
        buffer_append(&text, NUMBER(reporter->counts[problem] - SHOWN_OF_A_KIND));
        buffer_append(&text, STR(" more of this kind: "));
        fill_in(&text, str_of(problems[problem].cause), NULL, 0);
        deliver(reporter, (Message){problem, false, reporter->file, NOWHERE, buffer_str(&text)});
        buffer_free(&text);
    }
}

void reporter_free(Reporter *reporter)
{
    for (size_t i = 0; i < reporter->held.count; i++)
        free((void *)reporter->held.items[i].text.data);
    free(reporter->held.items);
    memset(&reporter->held, 0, sizeof reporter->held);
    memset(reporter->counts, 0, sizeof reporter->counts);
    reporter->errors = 0;
}
