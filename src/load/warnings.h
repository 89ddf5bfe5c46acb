/* Warnings from the parser. It runs ahead of the walker, so each waits until the text before it has
 * been walked. */
#pragma once

#include "message/report.h"

typedef struct {
    uint64_t offset;
    Place place;
    Problem problem;
    char name[64];
} ParserWarning;

/* One of zeros is empty. End with warnings_free(). */
typedef struct {
    VECTOR(ParserWarning) all; /* in the order of the text; emptied once all have been reported */
    size_t reported;
} ParserWarnings;

static inline bool warnings_are_waiting(const ParserWarnings *warnings)
{
    return warnings->all.count;
}

void warnings_add(ParserWarnings *warnings, Problem problem, uint64_t offset, Place place,
                  Str name);

/* Reports those up to `offset`. */
void warnings_report(ParserWarnings *warnings, Reporter *reporter, uint64_t offset);

/* Forgets the waiting ones past `offset`, whose text will be parsed again. */
void warnings_drop_after(ParserWarnings *warnings, uint64_t offset);

void warnings_clear(ParserWarnings *warnings);
void warnings_free(ParserWarnings *warnings);
