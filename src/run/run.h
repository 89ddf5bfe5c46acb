/* A whole run of the program, short of printing and exiting. */
#pragma once

#include "run/batch.h"

/* Set the fields before `drafts` and any listener of `tally`, initialize `drafts`, and zero the
 * rest. */
typedef struct {
    const Settings *settings;
    Listener listener;         /* always called on the thread of run() */
    bool (*open_report)(void); /* once it is known to overwrite no input */
    void (*end_threads)(void); /* ends the caller's own, before the output is finished */

    /* Records the outcome, before the output is put in place; and again if that then fails. Returns
     * whether the run has still gone well. */
    bool (*conclude)(bool went_well);

    Drafts drafts;
    Tally tally;
    StaleListener stale;
    bool is_pipe_closed;
} Run;

/* It needs a stack like that of start_thread(). */
void run(Run *run);
