/* A stretch of top-level records, converted on a guess and apart from the rest of its document. */
#pragma once

#include "base/queue.h"
#include "graph/store.h"
#include "walk/walk.h"
#include "write/writer.h"

/* What the slices of one document have in common. */
typedef struct {
    Walk walk;
    Reporter reporter; /* blank, but for its settings */
    LineStyle style;
    const Store *schema; /* for --infer */
    Buffer opening;
} SlicePattern;

typedef struct Slice Slice;
struct Slice {
    Task task;
    const SlicePattern *pattern;
    Slice *next;
    uint64_t start;
    Place place;
    Buffer bytes;

    /* Its results count only if it is sound: it had no error, and ended between two records. */
    bool is_sound;
    Writer writer;
    Reporter reporter;
    DocumentFacts facts;
    Expansion expansion;
};

/* Readies a slice, which is all zeros or has been reset, for the workers. It copies `bytes`. */
void slice_prepare(Slice *slice, const SlicePattern *pattern, Str bytes, uint64_t start,
                   Place place);

/* Drops its results, and keeps its buffers. */
void slice_reset(Slice *slice);

void slice_free(Slice *slice);

/* For a splicer that is to end the document at `end`. Returns true once it has. */
bool finish_at(Loader *loader, uint64_t end);
