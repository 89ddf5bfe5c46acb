/* The loader's side of recovery: it asks the Repairer about ill-formed XML, and carries out the
 * answers. */
#pragma once

#include "load/feeder.h"
#include "load/lifetimes.h"

/* Set the first four, which are borrowed, and zero the rest. */
typedef struct {
    Repairer *repairer; /* if it is null, the parser's first error ends a document */
    Feeder *feeder;
    Lifetimes *lifetimes;
    Reporter *reporter;

    /* These are about the current document. */
    Repair last;
    bool has_asked;
    uint64_t last_gap_end; /* nothing is handed out until the parser is past this offset */
} Recovery;

/* Forgets the last document. */
void recovery_start(Recovery *recovery);

/* How many well-formed bytes must follow an element before it is handed out. */
size_t recovery_delay(const Recovery *recovery);

/* Whether the next child of `parent`, or its end, must wait for more text, as damage in that could
 * still change it. */
bool recovery_holds_back(const Recovery *recovery, const Node *parent);

/* Examines an element before it is handed out. Returns OK, or FAILED if that ends the document, or
 * LEFT_OUT if it or its parent has lost its end tag, and the element has been replaced. */
Status recovery_examine(Recovery *recovery, Node *element);

/* Repairs the parser's failure. If that is impossible, the elements before the failure can still be
 * handed out, and the next call reports it and returns FAILED. */
Status recovery_handle_failure(Recovery *recovery, Node *parent);

/* Gives the messages about the text up to `offset`. */
void recovery_report(Recovery *recovery, uint64_t offset);

/* No checkpoint may lie at or before this offset. */
static inline uint64_t recovery_reach(const Recovery *recovery)
{
    return MAX(recovery->last_gap_end, recovery->last.first_checkpoint);
}
