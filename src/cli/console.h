/* Standard error: messages, the progress line below them, and the closing summary. */
#pragma once

#include "cli/excerpt.h"
#include "run/batch.h"

/* Initialize `lock`, and zero the rest. */
typedef struct {
    pthread_mutex_t lock;
    bool shows_status;
    bool is_long;       /* a message shows its place, and has notes */
    bool takes_escapes; /* it is a terminal that can rewrite a line */
    bool has_colour;
    Excerpts excerpts;
    Buffer text; /* of the last message */
} Console;

/* Chooses the form of messages. End with console_free(). */
void console_start(Console *console, const Settings *settings);
void console_free(Console *console);

void console_show_message(Console *console, const Message *message, const Wording *wording);

/* Shows a line that the next one, or a message, will replace. An empty one clears it. */
void console_show_status(Console *console, const char *line);

void console_summarize(Console *console, const Settings *settings, const Tally *tally,
                       uint64_t deleted);
