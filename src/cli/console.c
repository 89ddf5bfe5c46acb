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

void console_hear(void *console, const Message *message)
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
    fprintf(stderr, "%" PRIu64 " %s, %" PRIu64 " failed, %" PRIu64 " skipped", tally->converted,
            settings->check ? "sound" : "converted", tally->failed, tally->skipped);
    if (!settings->check)
        fprintf(stderr, ", %" PRIu64 " triple%s", tally->triples, tally->triples == 1 ? "" : "s");
    fputc('\n', stderr);
}
