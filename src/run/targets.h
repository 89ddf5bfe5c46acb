/* The files under --output-dir: whose they are, and when they are put in place. */
#pragma once

#include "run/job.h"

/* All zeros is empty; end with targets_free(). */
typedef struct {
    Owners owners;
    int pending_checksums;   /* checksums around the current entry that are yet to be seen */
    bool is_corrupt;         /* one of them has been bad */
    VECTOR(uint32_t) placed; /* until those checksums are seen: the outputs that are new... */
    VECTOR(Output *) held;   /* ...and the drafts that would replace a file */
} Targets;

/* Gives the job's target to it, and takes over its draft. Returns whether there was one. */
bool targets_put_in_place(Targets *targets, Job *job);

/* These two calls enclose the members of an archive whose checksum is still to come. In between, no
 * output replaces a file. If the data proves corrupt, none ever will, and the new files are dated
 * so that they never pass for up to date. */
void targets_await_checksum(Targets *targets);
void targets_settle(Targets *targets, bool is_sound, Reporter *reporter);

void targets_free(Targets *targets);
