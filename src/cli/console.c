#include "cli/console.h"

#include "base/descriptor.h"

#include <sys/ioctl.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"
#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define MAGENTA "\033[1;35m"
#define CYAN "\033[1;36m"
#define PLAIN "\033[m"

#define USUAL_WIDTH 80
#define NARROWEST 40

void console_start(Console *console, const Settings *settings)
{
    bool is_terminal = isatty(STDERR_FILENO);

    console->is_long =
        settings->messages == MESSAGES_AUTO ? is_terminal : settings->messages == MESSAGES_LONG;
    console->takes_escapes = is_terminal && !str_equal(str_of(getenv("TERM")), STR("dumb"));
    console->has_colour =
        console->is_long && console->takes_escapes && !str_of(getenv("NO_COLOR")).size;
    console->excerpts.encoding = settings->encoding;
}

void console_free(Console *console)
{
    excerpts_free(&console->excerpts);
    buffer_free(&console->text);
}

/* This allocates nothing, since it also reports that memory has run out. */
static void print(Console *console, const char *text, bool is_status)
{
    pthread_mutex_lock(&console->lock);
    if (console->shows_status)
        write_all(STDERR_FILENO, STR(CLEAR_LINE));
    write_all(STDERR_FILENO, str_of(text));
    console->shows_status = is_status;
    pthread_mutex_unlock(&console->lock);
}

static void paint(Console *console, Str colour)
{
    if (console->has_colour)
        buffer_append(&console->text, colour);
}

static void append_painted(Console *console, Str colour, Str words)
{
    paint(console, colour);
    buffer_append(&console->text, words);
    paint(console, STR(PLAIN));
}

static void append_spaces(Buffer *text, size_t count)
{
    while (count--)
        buffer_push(text, ' ');
}

/* FILE:LINE:COLUMN: error: WORDS [CODE] */
static void append_headline(Console *console, const Message *message, Str words)
{
    Buffer *text = &console->text;

    paint(console, STR(BOLD));
    append_printable(text, message->file);
    if (message->place.line)
        APPEND(text, STR(":"), NUMBER(message->place.line), STR(":"),
               NUMBER(message->place.column));
    buffer_append(text, STR(": "));
    append_painted(console, message->is_error ? STR(RED) : STR(MAGENTA),
                   message->is_error ? STR("error:") : STR("warning:"));
    APPEND(text, STR(" "), words);
    if (console->is_long || !message->is_error)
        APPEND(text, STR(" ["), str_of(problem_code(message->problem)), STR("]"));
    buffer_push(text, '\n');
}

static size_t terminal_width(void)
{
    struct winsize size;

    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? MAX(size.ws_col, NARROWEST)
                                                                       : USUAL_WIDTH;
}

/* The last column stays empty, as some terminals break a line that fills it. */
static void append_excerpt(Console *console, const Message *message)
{
    Buffer *text = &console->text;
    Str number = NUMBER(message->place.line);
    size_t margin = MAX(number.size, 5);
    Excerpt excerpt = {0};

    if (excerpts_take(&console->excerpts, message->file, message->place,
                      terminal_width() - margin - strlen(" | ") - 1, &excerpt)) {
        append_spaces(text, margin - number.size);
        APPEND(text, number, STR(" | "), buffer_str(&excerpt.line), STR("\n"));
        append_spaces(text, margin);
        buffer_append(text, STR(" | "));
        append_spaces(text, excerpt.caret);
        append_painted(console, STR(GREEN), STR("^"));
        buffer_push(text, '\n');
    }
    buffer_free(&excerpt.line);
}

static void append_note(Console *console, Str note)
{
    if (!note.size)
        return;
    append_painted(console, STR(CYAN), STR("  note:"));
    APPEND(&console->text, STR(" "), note, STR("\n"));
}

void console_show_message(Console *console, const Message *message, const Wording *wording)
{
    console->text.size = 0;
    append_headline(console, message, console->is_long ? wording->headline : wording->whole);
    if (console->is_long) {
        if (message->place.line && !message->may_be_in_other_encoding)
            append_excerpt(console, message);
        append_note(console, wording->advice);
        append_note(console, wording->sequel);
    }
    print(console, buffer_string(&console->text), false);
}

void console_show_status(Console *console, const char *line)
{
    print(console, line, *line);
}

/* Appends ", COUNT WORDS". */
static void add_count(Buffer *line, uint64_t count, const char *words)
{
    APPEND(line, line->size ? STR(", ") : STR(""), NUMBER(count), STR(" "), str_of(words));
}

/* The words are those of the report. */
void console_summarize(Console *console, const Settings *settings, const Tally *tally,
                       uint64_t deleted)
{
    const uint64_t *inputs = tally->inputs;
    uint64_t archives = tally->archives_passed_over;
    Buffer line = {0};

    add_count(&line, inputs[INPUT_CONVERTED], settings->check ? "sound" : "converted");
    if (inputs[INPUT_PARTIAL])
        add_count(&line, inputs[INPUT_PARTIAL], "partial");
    add_count(&line, inputs[INPUT_FAILED], "failed");
    add_count(&line, inputs[INPUT_SKIPPED], "skipped");
    if (inputs[INPUT_UP_TO_DATE])
        add_count(&line, inputs[INPUT_UP_TO_DATE], "up to date");
    if (deleted)
        add_count(&line, deleted, "deleted");
    if (!settings->check)
        add_count(&line, tally->triples, tally->triples == 1 ? "triple" : "triples");
    if (inputs[INPUT_PASSED_OVER])
        add_count(&line, inputs[INPUT_PASSED_OVER], "passed over");
    if (archives)
        APPEND(&line, STR(" ("), NUMBER(archives),
               archives == 1 ? STR(" archive") : STR(" archives"),
               STR(", which --archives would open)"));
    if (tally->has_other_names)
        buffer_append(&line, STR("; --any-name or --include=GLOB selects files by other names"));
    buffer_push(&line, '\n');
    print(console, buffer_string(&line), false);
    buffer_free(&line);
}
