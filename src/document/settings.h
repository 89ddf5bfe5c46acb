/* What the user asked for, and what all the conversions of a run share. */
#pragma once

#include "base/queue.h"
#include "bytes/codec.h"
#include "bytes/directory.h"
#include "graph/store.h"
#include "walk/walk.h"

/* By default, messages are long on a terminal. */
typedef enum { MESSAGES_AUTO, MESSAGES_LONG, MESSAGES_SHORT } MessageForm;

/* Strings are borrowed, and null if not given. */
typedef struct {
    StringList operands, schemas, namespaces;
    Selection selection;
    const char *base, *graph, *output, *output_dir, *report;
    const char *encoding, *blank_prefix, *skolem, *resources;
    const Codec *compression;
    Rules rules;
    bool ignored[PROBLEM_COUNT]; /* as warnings */
    MessageForm messages;
    unsigned jobs;
    unsigned part, parts; /* `parts` is 0 for the whole */
    bool names_bases;     /* `base` is a directory's, and each file operand gets its name there */
    bool shares_base, keeps_suffix, update, deletes, quiet, fatal_warnings, strict, recover;
    bool count, ascii, quads, canonical, stable, turtle, check, infer;
    bool checks_only_terms; /* riot's --validate */
    bool replaces_newlines; /* rapper's -r */
} Settings;

/* Whether the output is made from the whole graph, which is gathered first. */
static inline bool gathers_graph(const Settings *settings)
{
    return settings->canonical || settings->turtle;
}

/* Of a file that holds the output, without its dot. */
static inline Str output_suffix(const Settings *settings)
{
    return settings->turtle ? STR("ttl") : settings->quads ? STR("nq") : STR("nt");
}

/* Conversions only read it. */
typedef struct {
    const Settings *settings;
    ThreadPool *threads;
    Store schema;
    Table schema_namespaces; /* for --check */
    Table resources;
} Shared;
