/* Adding records to the manifest, which other runs may be doing too. Each is appended at once,
 * under a lock, so that a run which is killed keeps its finished work. */
#pragma once

#include "mirror/manifest.h"

typedef struct {
    const char *path;
    Drafts *drafts;
    int descriptor; /* -1 until there is something to write */
    int error;      /* the errno of the first failure, after which nothing is written */
    bool must_repair;
    size_t sorted_size, log_size; /* as far as this run knows */
} Journal;

/* `manifest` is what has been read from `path`. That and `drafts` are borrowed. */
Journal journal_make(const char *path, const Manifest *manifest, Drafts *drafts);

void journal_add(Journal *journal, const ManifestRecord *record);

/* Sorts the log into the other records if it has grown long. Returns 0 or an errno. */
int journal_close(Journal *journal);
