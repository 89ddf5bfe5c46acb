/* The manifest of an output directory, which says what made each file there: its format, and
 * reading it. rdfxml2nt-output(7) describes the format.
 *
 * Most of its records are sorted by path, so that a run for one file need not read them all. Newer
 * ones follow in a log, and the last one for a path counts. */
#pragma once

#include "base/table.h"
#include "bytes/output.h"

#include <time.h>

#define MANIFEST_NAME DRAFT_PREFIX "manifest"

/* These numbers are part of the format. */
enum {
    RECORD_GONE = 1,    /* the output has been deleted */
    RECORD_FAILED = 2,  /* its input has earned status 1, and is to be tried again */
    RECORD_PARTIAL = 4, /* it lacks some of its input's triples */
    RECORD_NEEDS_RECOVER = 8,
    RECORD_USES_BASE = 16,
    RECORD_HAS_TRIPLES = 32,
};

/* What is known of one output. The last five are hashes. */
typedef struct {
    Str path; /* below the directory; it is borrowed */
    uint64_t flags;
    uint64_t repeats; /* how many earlier members of its archive have its input's name */
    uint64_t operand; /* of that one's path from the directory */
    uint64_t source;  /* of the input's path below the operand */
    uint64_t recipe;  /* of all that decides the output's bytes */
    uint64_t stamp;   /* of the output's status, when it was last known to be... */
    uint64_t content; /* ...these bytes */
} ManifestRecord;

/* The manifest as it was when it was read. Any thread may look into it. */
typedef struct {
    Str mapped, sorted;
    Table logged_paths;
    VECTOR(Str) logged_lines; /* the last one for each of those paths */
    size_t log_size;
    struct timespec written;
    bool is_damaged; /* so that it must be written anew before a record is added */
} Manifest;

/* One that is missing or cannot be read is empty. End with manifest_free(). */
Manifest manifest_read(const char *path);
void manifest_free(Manifest *manifest);

/* Returns false if there is no sound record of a file at that path. */
bool manifest_find(const Manifest *manifest, Str path, ManifestRecord *record);

/* Calls `visit` for each record that manifest_find() would give, and its line, in sorted order. */
typedef void RecordVisitor(void *context, const ManifestRecord *record, Str line);
void manifest_visit(const Manifest *manifest, RecordVisitor *visit, void *context);

/* The first lines, before so many bytes of sorted records. */
void manifest_append_header(Buffer *text, size_t sorted_size);
void manifest_append_record(Buffer *text, const ManifestRecord *record);
