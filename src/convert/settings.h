/* What the user asked for, and what all the conversions of a run share. */
#pragma once

#include "base/queue.h"
#include "bytes/directory.h"
#include "graph/store.h"
#include "walk/walk.h"

#define DEFAULT_SLICE_SIZE (128 * KIB)

/* Strings are borrowed, and null if not given. */
typedef struct {
    StringList operands, include, schemas, namespaces;
    const char *base, *output, *output_dir, *encoding, *blank_prefix, *resources;
    Rules rules;
    unsigned jobs;
    unsigned part, parts;    /* `parts` is 0 for the whole */
    size_t slice_size, hold; /* tests make these small; `hold` is 0 for the default */
    bool update, quiet, strict, recover, count, ascii, quads, canonical, check, infer;
} Settings;

/* Conversions only read it. */
typedef struct {
    const Settings *settings;
    ThreadPool *threads;
    Store schema;
    Table schema_namespaces; /* for --check */
    Table resources;
} Shared;
