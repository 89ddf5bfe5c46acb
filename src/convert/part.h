/* --part: one of N stretches of a document. Neighbours find the same cut from the file alone, and
 * each part proves the cut at its end, so either all cuts are right or some part fails. */
#pragma once

#include "convert/origin.h"
#include "convert/slicer.h"

typedef struct {
    Splicer splicer;
    const Settings *settings;
    const Origin *origin;
    Reporter *reporter;
    Slicer *slicer; /* if the part is shared among threads */
    uint64_t start, end;
    bool has_started;
    bool has_met_end;
    Listener listener; /* the reporter's own */
    Place start_place; /* counted only if a message needs it */
} Part;

/* Whether the document that `text` stands at is a run of records. If not, part 1 is all of it. */
bool has_records(Text *text);

/* All is borrowed. */
Part part_make(const Settings *settings, const Origin *origin, Reporter *reporter, Slicer *slicer);

/* After the walk: reports if the parts could not add up to the whole. */
Status part_verify(const Part *part, const DocumentFacts *facts);

/* Gives the reporter its own listener back. */
void part_free(Part *part);
