#include "base/report.h"

#include "base/byte_set.h"
#include "base/hash.h"
#include "base/utf8.h"

#include <assert.h>

#define SHOWN_OF_A_KIND 5
#define LONGEST_ARGUMENT 300

/* In a message that is not delivered yet, this precedes the number of a line. */
#define LINE_SIGN '\1'

static const struct {
    const char *code;
    Gravity gravity;
    const char *cause, *outcome;
} problems[] = {
#define X(name, code, gravity, cause, outcome) [name] = {code, gravity, cause, outcome},
    PROBLEMS(X)
#undef X
};

static const char *const sequels[] = {
#define X(name, text) [name] = (text),
    SEQUELS(X)
#undef X
};

const char *problem_code(Problem problem)
{
    return problems[problem].code;
}

Problem problem_with_code(Str code)
{
    Problem problem = PROBLEM_COUNT - 1;

    while (problem && !str_equal(code, str_of(problems[problem].code)))
        problem--;
    return problem;
}

Str sequel_text(Sequel sequel)
{
    return str_of(sequels[sequel]);
}

/* Whether the character shows nothing, breaks the line, or changes the direction of the text. */
static bool is_invisible(uint32_t character)
{
    return character == 0x61C || character == 0x200B || IS_BETWEEN(character, 0x200E, 0x200F) ||
           IS_BETWEEN(character, 0x2028, 0x202E) || IS_BETWEEN(character, 0x2060, 0x206F) ||
           character == 0xFEFF;
}

void append_printable(Buffer *buffer, Str text)
{
    while (text.size) {
        uint32_t character;
        size_t size = utf8_decode(text, &character);

        if (is_printable_ascii(text.data[0])) {
            size = str_span(text, is_printable_ascii);
            buffer_append(buffer, str_first(text, size));
        } else if (is_one_of(text.data[0], "\n\t\r")) {
            buffer_append(buffer, character == '\n'   ? STR("\\n")
                                  : character == '\t' ? STR("\\t")
                                                      : STR("\\r"));
        } else if (!size || character < 0xA0) {
            buffer_escape(buffer, STR("\\x"), character, 2);
        } else if (is_invisible(character)) {
            buffer_escape(buffer, STR("\\u"), character, 4);
        } else {
            buffer_append(buffer, str_first(text, size));
        }
        text = str_from(text, size ? size : 1);
    }
}

static void append_argument(Buffer *text, Str argument, size_t longest)
{
    if (argument.size == SIZE_MAX) {
        buffer_push(text, LINE_SIGN);
        buffer_append(text, NUMBER(*(const uint64_t *)(const void *)argument.data));
        return;
    }
    append_printable(text, utf8_first(argument, longest));
    if (argument.size > longest)
        buffer_append(text, STR("..."));
}

/* Placeholders that have no argument become dots, but for advice. `*used` counts them. */
static void fill_in(Buffer *text, const char *pattern, const Str *arguments, size_t count,
                    size_t *used)
{
    Str form = str_of(pattern);

    if (text->size && form.size)
        buffer_append(text, STR("; "));
    for (size_t at; (at = str_find(form, STR("{}"))) < form.size; ++*used) {
        buffer_append(text, str_first(form, at));

        /* A {} directly after a letter stands for advice, which is never shortened. */
        bool is_advice = at && is_letter(form.data[at - 1]) && at + 2 == form.size;
        append_argument(text,
                        *used < count ? arguments[*used]
                        : is_advice   ? STR("")
                                      : STR("..."),
                        is_advice ? SIZE_MAX : LONGEST_ARGUMENT);
        form = str_from(form, at + 2);
    }
    buffer_append(text, form);
}

static size_t placeholder_count(const char *pattern)
{
    size_t count = 0;

    for (; (pattern = strstr(pattern, "{}")); pattern++)
        count++;
    return count;
}

size_t message_argument_count(Problem problem, Sequel sequel)
{
    return placeholder_count(problems[problem].cause) +
           placeholder_count(problems[problem].outcome) + placeholder_count(sequels[sequel]);
}

/* Shifts the message's place and the lines that it names. Its new text is in `text`. */
static void shift_message(Message *message, Shift shift, Str sign, Buffer *text)
{
    Str rest = message->text;

    for (buffer_append(text, str_split(&rest, LINE_SIGN)); rest.size;) {
        Str piece = str_split(&rest, LINE_SIGN);
        size_t digits = str_span(piece, is_digit);
        Place line = {str_to_number(str_first(piece, digits)), 1};

        APPEND(text, sign, NUMBER(place_shift(line, shift).line), str_from(piece, digits));
    }
    message->place = place_shift(message->place, shift);
    message->text = buffer_str(text);
}

static Status status_of(const Reporter *reporter, Problem problem)
{
    switch (problems[problem].gravity) {
    case NOTICE:
    case ALERT:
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
    Shift shift = {PART_START, PART_START};
    Buffer text = {0};

    if (!reporter->listener.hear) {
        if (reporter_is_full(reporter))
            return;
        reporter->held_size += sizeof message + message.text.size;
        message.text.data = str_duplicate(message.text);
        PUSH(reporter->held, message);
        return;
    }
    if (reporter->part_start.find)
        shift.actual = reporter->part_start.find(reporter->part_start.context);
    shift_message(&message, shift, STR(""), &text);
    reporter->listener.hear(reporter->listener.context, &message);
    buffer_free(&text);
}

static bool is_error(const Reporter *reporter, Problem problem)
{
    Status status = status_of(reporter, problem);

    return status != OK && !(status == NOT_RDF && reporter->may_be_foreign);
}

static bool is_folded(const Reporter *reporter, Problem problem)
{
    return !is_error(reporter, problem) &&
           ((reporter->quiet && problems[problem].gravity != ALERT) ||
            reporter->counts[problem] >= SHOWN_OF_A_KIND);
}

bool reporter_would_tell(const Reporter *reporter, Problem problem)
{
    return reporter->tells_all || !is_folded(reporter, problem);
}

static void count_and_deliver(Reporter *reporter, Message message)
{
    message.file = reporter->file;
    message.is_hidden = is_folded(reporter, message.problem);
    if (reporter_would_tell(reporter, message.problem))
        deliver(reporter, message);
    reporter->counts[message.problem]++;
    reporter->errors += message.is_error;
}

Status report(Reporter *reporter, Problem problem, Place place, Sequel sequel, const Str *arguments,
              size_t count)
{
    Status status = status_of(reporter, problem);
    bool is_warning = !is_error(reporter, problem);
    Buffer text = {0};
    size_t used = 0;

    if (status == NOT_RDF && is_warning && (problem == OTHER_XML || reporter->hides_foreign))
        return status;
    if (reporter_would_tell(reporter, problem)) {
        /* Whoever passes on a problem gives its detail, which may have no place in the text. */
        assert(count == message_argument_count(problem, sequel) ||
               (count == 1 && !message_argument_count(problem, sequel)));
        fill_in(&text, problems[problem].cause, arguments, count, &used);
        if (is_warning)
            fill_in(&text, problems[problem].outcome, arguments, count, &used);
        else if (status == FAULTY && *problems[problem].outcome &&
                 reporter->leniency == MEND_NOTHING)
            buffer_append(&text, STR("; --strict refuses to repair this"));
        else if (!reporter->advisor.advise ||
                 !reporter->advisor.advise(reporter->advisor.context, sequel, place, &text))
            fill_in(&text, sequels[sequel], arguments, count, &used);
    }
    count_and_deliver(reporter, (Message){.problem = problem,
                                          .is_error = !is_warning,
                                          .place = place,
                                          .text = buffer_str(&text)});
    buffer_free(&text);
    return status;
}

uint64_t message_digest(Problem problem, const Str *arguments, size_t count)
{
    uint64_t digest = problem;

    for (size_t i = 0; i < count; i++)
        digest = hash((HashKey){{digest, i}}, arguments[i]);
    return digest;
}

Status report_plain(Reporter *reporter, Problem problem, Place place)
{
    return report(reporter, problem, place, NO_SEQUEL, NULL, 0);
}

void reporter_merge(Reporter *reporter, Reporter *other, Shift shift)
{
    Buffer text = {0};

    for (size_t i = 0; i < other->held.count; i++) {
        Message message = other->held.items[i];

        text.size = 0;
        shift_message(&message, shift, (Str){(char[]){LINE_SIGN}, 1}, &text);
        count_and_deliver(reporter, message);
        other->counts[message.problem]--;
    }
    for (size_t problem = 0; problem < PROBLEM_COUNT; problem++)
        reporter->counts[problem] += other->counts[problem];
    reporter_free(other);
    buffer_free(&text);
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
        Buffer cause = {0};
        Buffer text = {0};

        if (reporter->counts[problem] <= SHOWN_OF_A_KIND || status_of(reporter, problem) != OK)
            continue;
        fill_in(&cause, problems[problem].cause, NULL, 0, &(size_t){0});
        APPEND(&text, NUMBER(reporter->counts[problem] - SHOWN_OF_A_KIND),
               STR(" more of this kind: "), buffer_str(&cause));
        deliver(reporter, (Message){.problem = problem,
                                    .is_count = true,
                                    .file = reporter->file,
                                    .text = buffer_str(&text)});
        buffer_free(&cause);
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
    reporter->errors = reporter->held_size = 0;
}
