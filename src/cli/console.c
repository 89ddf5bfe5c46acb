#include "cli/console.h"

#include <inttypes.h>
#include <stdio.h>

#define CLEAR_LINE "\r\033[K"

static void print(Console *console, const char *text, bool is_status)
{
    pthread_mutex_lock(&console->lock);
    fprintf(stderr, "%s%s", console->shows_status ? CLEAR_LINE : "", text);
    console->shows_status = is_status;
    pthread_mutex_unlock(&console->lock);
}

void console_show_message(Console *console, const Message *message)
{
    Buffer line = {0};

    append_printable(&line, message->file);
    if (message->place.line)
        APPEND(&line, STR(":"), NUMBER(message->place.line), STR(":"),
               NUMBER(message->place.column));
    APPEND(&line, message->is_error ? STR(": error: ") : STR(": warning: "), message->text,
           STR("\n"));
    print(console, buffer_string(&line), false);
    buffer_free(&line);
}

void console_show_status(Console *console, const char *line)
{
    print(console, line, *line);
}

void console_summarize(const Settings *settings, const Tally *tally)
{
    const uint64_t *inputs = tally->inputs;
    uint64_t archives = tally->archives_passed_over;

    fprintf(stderr, "%" PRIu64 " %s, %" PRIu64 " failed, %" PRIu64 " skipped",
            inputs[INPUT_CONVERTED], settings->check ? "sound" : "converted", tally_failures(tally),
            inputs[INPUT_SKIPPED] + inputs[INPUT_UP_TO_DATE]);
    if (!settings->check)
        fprintf(stderr, ", %" PRIu64 " triple%s", tally->triples, tally->triples == 1 ? "" : "s");
    if (inputs[INPUT_PASSED_OVER])
        fprintf(stderr, ", %" PRIu64 " passed over", inputs[INPUT_PASSED_OVER]);
    if (archives)
        fprintf(stderr, " (%" PRIu64 " archive%s, which --archives would open)", archives,
                archives == 1 ? "" : "s");
    fputc('\n', stderr);
}
