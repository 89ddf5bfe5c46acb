/* Writing lines to a descriptor that others read or share, so that they only ever see whole lines:
 * not after a signal, a full disk, or a write by another process. */
#pragma once

#include "base/str.h"

/* All are set by channel_open(). */
typedef struct {
    int descriptor;
    bool is_pipe;
    size_t most_at_once;
    _Atomic bool is_writing, is_stopped;
} Channel;

/* Borrows `descriptor`. */
void channel_open(Channel *channel, int descriptor);

/* `bytes` are whole lines if `are_lines`. Returns 0 or an errno. */
int channel_write(Channel *channel, Str bytes, bool are_lines);

/* For another thread, as the process is about to end: waits until the lines that are being written
 * are complete, and blocks whoever would write more. */
void channel_stop(Channel *channel);
