/* A place between two elements, at any depth, from which a new parser can go on. */
#pragma once

#include "base/buffer.h"
#include "base/place.h"

typedef struct {
    uint64_t offset;
    Place place;
    bool has_lost_children;
} OpenElement;

/* A checkpoint that has only `offset` and `place` is the start of a document. Its owner calls
 * checkpoint_free(). */
typedef struct {
    uint64_t offset;
    Place place;
    Buffer doctype;
    Buffer start_tags; /* of the elements that are open there */

    /* One entry for each of those tags. For a block of RDF in an HTML page this is empty: the tags
     * then only give a scope to the one element that is loaded. */
    VECTOR(OpenElement) open;
} Checkpoint;

/* Whether reading would go on from both in the same way, if they were at one offset. */
bool checkpoint_is_like(const Checkpoint *a, const Checkpoint *b);

/* Whether parsing has confirmed a guess: `reached` is at the guessed offset, with the same open
 * elements as `model`. */
static inline bool checkpoint_is_at(const Checkpoint *reached, uint64_t offset,
                                    const Checkpoint *model)
{
    return reached->offset == offset && checkpoint_is_like(reached, model);
}

/* Replaces `to`, whose memory is used again. */
void checkpoint_copy(Checkpoint *to, const Checkpoint *from);

void checkpoint_shift(Checkpoint *checkpoint, Shift shift);

/* Makes it the start of a document. */
void checkpoint_reset(Checkpoint *checkpoint, uint64_t offset, Place place);

void checkpoint_free(Checkpoint *checkpoint);
