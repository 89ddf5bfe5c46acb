/* Warnings from the parser. It runs ahead of the walker, so each waits until the text before it has
 * been walked. */
#pragma once

#include "message/report.h"

typedef struct {
    uint64_t offset;
    Place place;
    Problem problem;
    char name[64];
} Remark;

/* One of zeros is empty. End with remarks_free(). */
typedef struct {
    VECTOR(Remark) all; /* in the order of the text; emptied once all have been reported */
    size_t reported;
} Remarks;

static inline bool remarks_are_waiting(const Remarks *remarks)
{
    return remarks->all.count;
}

void remarks_add(Remarks *remarks, Problem problem, uint64_t offset, Place place, Str name);

/* Reports those up to `offset`. */
void remarks_report(Remarks *remarks, Reporter *reporter, uint64_t offset);

/* Forgets the waiting ones past `offset`, whose text will be parsed again. */
void remarks_drop_after(Remarks *remarks, uint64_t offset);

void remarks_clear(Remarks *remarks);
void remarks_free(Remarks *remarks);
