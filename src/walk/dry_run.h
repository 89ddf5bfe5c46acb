/* Reading with the output off: the triples, messages and facts of a walk go nowhere else. */
#pragma once

#include "walk/walk.h"

typedef struct {
    Sink sink;
    Reporter reporter; /* it counts the errors, and holds the first */
    DocumentFacts facts;
    uint64_t triple_count;
    uint64_t most_triples; /* if this is set, the sink halts at so many */
} DryRun;

/* End with dry_run_free(), which accepts null. */
DryRun *dry_run_new(Leniency leniency);

/* The same, and points `walk` at it. */
DryRun *dry_run_start(Walk *walk, Leniency leniency);

void dry_run_free(DryRun *dry);
