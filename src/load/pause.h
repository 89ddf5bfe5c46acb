/* Pausing at a checkpoint, so that another thread or process can read on from there. */
#pragma once

#include "load/recovery.h"

/* Set `stop` and `is_joined` as for loader_stop_at(), and zero the rest. Its owner frees `at`. */
typedef struct {
    uint64_t stop;
    bool is_joined;
    Checkpoint at; /* where the last pause was, but for its place */

    /* The retained element that was last seen to forbid checkpoints, or null, and the lifetimes'
     * `released_count` then. It spares a deep document from being climbed again and again. */
    const Node *forbidder;
    uint64_t released_count;
} Pause;

/* Whether there is a checkpoint after `child`, an element that has been walked and ends at `stop`
 * or later. If so, this sets `at`. */
bool pause_after(Pause *pause, const Recovery *recovery, const Node *child);

/* How many bytes past a stop are needed in order to pause there, if they are well-formed. */
size_t pause_lookahead(const Recovery *recovery);
