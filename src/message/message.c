#include "message/message.h"

#include "base/byte_set.h"
#include "base/utf8.h"

#include <assert.h>

static const struct {
    const char *code;
    Gravity gravity;
    Str cause, outcome, advice;
} problems[] = {
#define X(name, code, gravity, cause, outcome, advice)                                             \
    [name] = {code, gravity, STR_INIT(cause), STR_INIT(outcome), STR_INIT(advice)},
    PROBLEMS(X)
#undef X
};

static const Str sequels[] = {
#define X(name, text) [name] = STR_INIT(text),
    SEQUELS(X)
#undef X
};

Gravity problem_gravity(Problem problem)
{
    return problems[problem].gravity;
}

const char *problem_code(Problem problem)
{
    return problems[problem].code;
}

void message_shift(Message *message, Shift shift)
{
    Place *places[] = {&message->place, &message->related, &message->left_out.first,
                       &message->left_out.last};

    for (size_t i = 0; i < COUNT(places); i++)
        *places[i] = place_shift(*places[i], shift);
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

static void append_argument(Buffer *text, Str argument)
{
    append_printable(text, utf8_first(argument, LONGEST_ARGUMENT));
    if (argument.size > LONGEST_ARGUMENT)
        buffer_append(text, STR("..."));
}

static void append_line(Buffer *text, Place place)
{
    APPEND(text, STR("line "), NUMBER(place.line));
}

static void append_placeholder(Buffer *text, const Message *message, Str name)
{
    if (message->stands_for) {
        buffer_append(text, STR("..."));
    } else if (is_digit(name.data[0])) {
        assert(name.size == 1 && IS_BETWEEN(name.data[0] - '0', 1, MOST_ARGUMENTS));
        append_argument(text, message->arguments[name.data[0] - '1']);
    } else if (str_equal(name, STR("line"))) {
        append_line(text, message->related);
    } else {
        assert(str_equal(name, STR("lines")) || str_equal(name, STR("first line")));
        append_line(text, message->left_out.first);
        if (str_equal(name, STR("lines")) &&
            message->left_out.last.line > message->left_out.first.line) {
            buffer_append(text, STR(" to "));
            append_line(text, message->left_out.last);
        }
    }
}

static void append_filled_in(Buffer *text, const Message *message, Str pattern)
{
    for (buffer_append(text, str_split(&pattern, '{')); pattern.size;) {
        append_placeholder(text, message, str_split(&pattern, '}'));
        buffer_append(text, str_split(&pattern, '{'));
    }
}

/* Where a part lies in the text, which may still move. */
typedef struct {
    size_t start, end;
} TextPart;

/* A part is a pattern from the tables, or else plain text. */
static TextPart append_part(Buffer *text, const Message *message, Str pattern, Str plain)
{
    if (!pattern.size && !plain.size)
        return (TextPart){0};
    if (text->size)
        buffer_append(text, STR("; "));

    size_t start = text->size;
    if (plain.size)
        append_printable(text, plain);
    else
        append_filled_in(text, message, pattern);
    return (TextPart){start, text->size};
}

static Str part_of(const Buffer *text, TextPart part)
{
    return str_from(str_first(buffer_str(text), part.end), part.start);
}

Wording message_wording(const Message *message, Buffer *storage)
{
    Problem problem = message->problem;
    Str nothing = STR("");

    storage->size = 0;
    if (message->stands_for) {
        APPEND(storage, NUMBER(message->stands_for), STR(" more of this kind: "));
        append_filled_in(storage, message, problems[problem].cause);
        return (Wording){.cause = buffer_str(storage),
                         .headline = buffer_str(storage),
                         .whole = buffer_str(storage)};
    }

    TextPart cause = append_part(storage, message, problems[problem].cause, nothing);
    TextPart outcome = append_part(
        storage, message, message->is_error ? nothing : problems[problem].outcome, nothing);
    TextPart advice = append_part(storage, message, problems[problem].advice, message->advice);
    TextPart sequel = append_part(storage, message, sequels[message->sequel], nothing);
    return (Wording){.cause = part_of(storage, cause),
                     .headline = part_of(storage, (TextPart){0, MAX(cause.end, outcome.end)}),
                     .advice = part_of(storage, advice),
                     .sequel = part_of(storage, sequel),
                     .whole = buffer_str(storage)};
}
