/* Feeding the parser the edits of a repair. */
#pragma once

#include "load/builder.h"

/* The edits that the parser has not had yet. */
typedef struct {
    const Edit *next;
    size_t count;
} Edits;

/* The offset of the next edit, or UINT64_MAX. */
static inline uint64_t edits_start(const Edits *edits)
{
    return edits->count ? edits->next->from : UINT64_MAX;
}

static inline const Edit *edits_take(Edits *edits)
{
    edits->count--;
    return edits->next++;
}

/* The parser must have had the text up to the edit, and that text must not end inside markup. */
void feed_edit(Builder *builder, const Edit *edit);
