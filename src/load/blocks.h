/* Choosing the bytes to hand libxml2 next, around the slow and wrong corners of its push parser. */
#pragma once

#include "load/builder.h"

/* What the last block means for the next. One of zeros is new; its owner frees `patched`. */
typedef struct {
    size_t size;
    uint64_t long_text_end; /* where it ended, if that was within a long text */
    Buffer patched;
} Blocks;

/* Where a block of text should end. */
typedef struct {
    uint64_t soon; /* at this offset or a little later, unless it has been passed */
    uint64_t most; /* never after this offset, which is not within markup */
    Str after;     /* just after this text, if it is not empty */
} BlockEnd;

/* Feeds some more of the text, or fails the builder. */
void feed_block(Builder *builder, Blocks *blocks, const BlockEnd *end);

/* The whole piece of markup whose "<" is at `offset`. If libxml2 cannot be given it, this fails the
 * builder. A tag may break off only at `next_edit`, which then supplies its end. */
Markup admit_markup(Builder *builder, uint64_t offset, uint64_t next_edit);
