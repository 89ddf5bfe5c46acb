#include "cli/console.h"

#include "base/descriptor.h"

#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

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

void console_show_message(Console *console, const Message *message, const Wording *wording)
{
    Buffer line = {0};

    append_printable(&line, message->file);
    if (message->place.line)
        APPEND(&line, STR(":"), NUMBER(message->place.line), STR(":"),
               NUMBER(message->place.column));
    APPEND(&line, message->is_error ? STR(": error: ") : STR(": warning: "), wording->whole);
    if (!message->is_error)
        APPEND(&line, STR(" ["), str_of(problem_code(message->problem)), STR("]"));
    buffer_push(&line, '\n');
    print(console, buffer_string(&line), false);
    buffer_free(&line);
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
void console_summarize(Console *console, const Settings *settings, const Tally *tally)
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
    if (!settings->check)
        add_count(&line, tally->triples, tally->triples == 1 ? "triple" : "triples");
    if (inputs[INPUT_PASSED_OVER])
        add_count(&line, inputs[INPUT_PASSED_OVER], "passed over");
    if (archives)
        APPEND(&line, STR(" ("), NUMBER(archives),
               archives == 1 ? STR(" archive") : STR(" archives"),
               STR(", which --archives would open)"));
    if (tally->has_other_names)
        buffer_append(&line, STR("; --include=GLOB selects files by other names"));
    buffer_push(&line, '\n');
    print(console, buffer_string(&line), false);
    buffer_free(&line);
}
