/* Threads within one document. ThreadPool convert slices ahead of the document's own loader, which
 * jumps over a slice only if it stands between records at the slice's start and the slice is
 * sound. Anything else it reads itself, so a wrong guess or an error changes no byte. */
#pragma once

#include "convert/settings.h"
#include "convert/slice.h"

typedef struct {
    Splicer splicer;
    const Shared *shared;
    const Walk *walk;
    Writer *writer;
    uint64_t end; /* no slice reaches past this */

    SlicePattern pattern;
    Slice *first, *last; /* with the workers, in order */
    Slice *spare;
    size_t count, adopted;
    uint64_t planned; /* the last guess at a cut */
    uint64_t rests_until;
    size_t window; /* how much a guess looks at */
} Slicer;

/* `writer` is where the walk's triples end up. All is borrowed; end with slicer_free(). */
Slicer slicer_make(const Shared *shared, const Walk *walk, Writer *writer);
void slicer_free(Slicer *slicer);
