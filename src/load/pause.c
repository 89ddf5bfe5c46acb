#include "load/pause.h"

#include "load/parser.h"

#include <assert.h>

/* A new parser has to read the DOCTYPE and the opening (the start tags of the open elements) again.
 * If either is longer than this, no checkpoint is made. */
TUNING_SIZE(LONGEST_OPENING, 64 * KIB, 256);

/* No checkpoint is made deeper than this, where a pause is costly and long lists are rare. */
TUNING_SIZE(DEEPEST_CHECKPOINT, 100, 2);

/* How much text past a checkpoint the parser usually needs in order to pause there. */
TUNING_SIZE(PAUSE_LOOKAHEAD, 8 * KIB, 16);

/* If the open start tags exceed LONGEST_OPENING, this forbids checkpoints inside the element. */
static void describe_open_elements(Builder *builder, Node *element, Checkpoint *at)
{
    if (!parent_of(element))
        return;
    describe_open_elements(builder, parent_of(element), at);
    append_start_tag(&at->start_tags, qualified_name(element), &element->xml);
    element->forbids_checkpoints = at->start_tags.size > LONGEST_OPENING;
    PUSH(at->open, (OpenElement){element->offset, builder_place(builder, element),
                                 element->has_lost_children});
}

/* Whether a retained element, or one around it, forbids checkpoints. */
static bool are_checkpoints_forbidden(Pause *pause, const Lifetimes *lifetimes, const Node *element)
{
    bool is_remembered = pause->forbidder && pause->released_count == lifetimes->released_count;

    if (lifetimes->depth > DEEPEST_CHECKPOINT ||
        (is_remembered && pause->forbidder->forbids_checkpoints))
        return true;
    while (element && !element->forbids_checkpoints)
        element = parent_of(element);
    pause->forbidder = element;
    pause->released_count = lifetimes->released_count;
    return element;
}

/* Only long lists are worth sharing: the children of a big element, and those of the root unless
 * the file is a list of documents. */
static bool is_in_long_list(const Pause *pause, const Builder *builder, const Node *child)
{
    const Node *parent = parent_of(child);

    if (parent == &builder->outer)
        return false;
    return child->end - parent->offset > builder->options->hold_limit ||
           (parent_of(parent) == &builder->outer && !pause->is_joined);
}

bool pause_after(Pause *pause, const Recovery *recovery, const Node *child)
{
    Builder *builder = recovery->feeder->builder;
    Str doctype = feeder_doctype(recovery->feeder);
    Node *parent = parent_of(child);
    bool can_parser_start = !child->is_from_entity && doctype.size <= LONGEST_OPENING;

    assert(is_element(&child->xml) && child->end >= pause->stop);
    if (!can_parser_start || child->end <= recovery_reach(recovery) ||
        !is_in_long_list(pause, builder, child) ||
        are_checkpoints_forbidden(pause, recovery->lifetimes, parent))
        return false;
    checkpoint_reset(&pause->at, child->end, NOWHERE);
    describe_open_elements(builder, parent, &pause->at);
    if (parent->forbids_checkpoints)
        return false;
    buffer_append(&pause->at.doctype, doctype);
    builder->expansion->size = child->expanded;
    return true;
}

size_t pause_lookahead(const Recovery *recovery)
{
    return PAUSE_LOOKAHEAD + 2 * recovery_delay(recovery);
}
