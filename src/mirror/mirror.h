/* The tree of outputs under --output-dir, for the length of a run. target.h has what concerns one
 * file. */
#pragma once

#include "mirror/stale.h"

/* A closed draft, or a file that has been put in place, and what the manifest is to say of it. */
typedef struct {
    Output *draft;
    uint32_t owned_path;   /* a number for owners_path() */
    ManifestRecord record; /* but for its path */
} Placement;

/* Any thread may read the fields before `lock`. The others are for the input whose turn it is. */
typedef struct {
    const Settings *settings;
    Drafts *drafts;
    Buffer directory; /* with a slash at its end */
    Buffer manifest_path;
    Manifest manifest; /* as it was at the start */
    uint64_t settings_hash;
    pthread_mutex_t lock; /* of `presence` */
    Output *presence;     /* null until the first draft */
    Journal journal;
    Owners owners;
    Survey survey;
    bool has_write_failed;
    int pending_checksums;         /* around the current input, and yet to be seen */
    bool is_corrupt;               /* one of them has been bad */
    VECTOR(Placement) unconfirmed; /* by those checksums */
} Mirror;

/* Borrows its arguments. The schema and the resources must have been read. */
Mirror *mirror_open(const Shared *shared, Drafts *drafts);

/* A new draft for the file at `path`, from any thread. The caller ends it with output_free(). */
Output *mirror_new_draft(Mirror *mirror, const char *path);

/* Takes over the draft and puts it in place, or has it wait if it `replaces_file` and a checksum is
 * still to come. Returns false after an error. */
bool mirror_place(Mirror *mirror, Placement placement, bool replaces_file, Reporter *reporter);

/* These two calls enclose the members of an archive whose checksum is still to come. If the data
 * proves corrupt, its outputs replace no file, and the new ones are marked as failed. */
void mirror_await_checksum(Mirror *mirror);
void mirror_settle(Mirror *mirror, bool is_sound, Reporter *reporter);

/* Deals with the stale outputs, unless `listener` is null as the run was cut short, and frees it.
 */
void mirror_close(Mirror *mirror, StaleListener *listener, Reporter *reporter);
