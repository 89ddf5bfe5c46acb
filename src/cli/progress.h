/* The progress line, for work that lasts over a second on a terminal. */
#pragma once

#include "cli/console.h"

/* Set the first three, which are borrowed, and zero the rest. */
typedef struct {
    const Settings *settings;
    const Tally *tally;
    Console *console;
    pthread_t thread;
    int alarm[2]; /* a pipe, which is closed to stop the thread */
    bool is_running;
    uint64_t total; /* bytes of input */
} Progress;

void progress_start(Progress *progress);
void progress_stop(Progress *progress);
