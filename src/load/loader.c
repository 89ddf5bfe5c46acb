#include "load/loader.h"

#include "load/feeder.h"
#include "load/lifetimes.h"
#include "load/parser.h"

#include <assert.h>

/* A new parser has to read the DOCTYPE and the opening (the start tags of the open elements) again.
 * If either is longer than this, no checkpoint is made. */
TUNING_SIZE(LONGEST_OPENING, 64 * KIB, 256);

/* No checkpoint is made deeper than this, where a pause is costly and long lists are rare. */
TUNING_SIZE(DEEPEST_CHECKPOINT, 100, 2);

/* How much text past a checkpoint the parser usually needs in order to pause there. */
TUNING_SIZE(PAUSE_LOOKAHEAD, 8 * KIB, 16);

struct Loader {
    Builder builder;
    Reporter *reporter;
    Feeder feeder;
    Status status;
    Lifetimes lifetimes;

    Repairer *repairer;
    Repair repair; /* the last one in this document */
    bool has_asked_repairer;
    uint64_t last_gap_end; /* nothing is handed out until the parser is past this offset */

    uint64_t stop;
    const Node *forbidder; /* a pinned element that was last seen to forbid checkpoints, or null */
    uint64_t forbidder_age;
    bool is_joined;
    Checkpoint pause;
};

Loader *loader_open(Text *text, const LoadOptions *options, Expansion *expansion,
                    Repairer *repairer, Reporter *reporter)
{
    Loader *loader = NEW(Loader);
    Builder *builder = &loader->builder;

    loader->reporter = reporter;
    loader->repairer = repairer;
    loader->stop = NO_STOP;
    loader->lifetimes = lifetimes_make(builder);
    builder_init(builder, text, options, expansion);
    loader->feeder.builder = builder;
    return loader;
}

void loader_close(Loader *loader)
{
    lifetimes_unpin_within(&loader->lifetimes, &loader->builder.outer);
    builder_free(&loader->builder);
    feeder_free(&loader->feeder);
    checkpoint_free(&loader->pause);
    free(loader);
}

xmlNode *loader_start(Loader *loader, const Checkpoint *from)
{
    lifetimes_unpin_within(&loader->lifetimes, &loader->builder.outer);
    loader->status = OK;
    loader->lifetimes.walked = from->offset;
    loader->repair = (Repair){NOTHING_TO_REPAIR};
    loader->last_gap_end = 0;
    loader->has_asked_repairer = false;
    feeder_start(&loader->feeder, from, loader->reporter);
    return &loader->builder.outer.xml;
}

void loader_report_to(Loader *loader, Reporter *reporter)
{
    loader->reporter = reporter;
}

void loader_stop_at(Loader *loader, uint64_t offset, bool is_joined)
{
    loader->stop = offset;
    loader->is_joined = is_joined;
}

void loader_forbid_checkpoints(xmlNode *element, bool is_forbidden)
{
    ((Node *)element)->forbids_checkpoints = is_forbidden;
}

Status loader_status(const Loader *loader)
{
    return loader->status;
}

uint64_t loader_position(const Loader *loader)
{
    return loader->lifetimes.walked;
}

Place loader_place(Loader *loader, xmlNode *node)
{
    return builder_place(&loader->builder, (Node *)node);
}

static size_t delay_of(const Loader *loader)
{
    return loader->repairer && loader->repair.action != GIVE_UP ? loader->repairer->delay : 0;
}

size_t loader_lookahead(const Loader *loader)
{
    return PAUSE_LOOKAHEAD + 2 * delay_of(loader);
}

static void report_repairs(Loader *loader, uint64_t offset)
{
    if (remarks_are_waiting(&loader->builder.remarks) && offset != UINT64_MAX)
        remarks_report(&loader->builder.remarks, loader->reporter, offset);
    if (loader->repair.action)
        loader->repairer->report(loader->repairer, loader->reporter, offset);
}

/* Asks the repairer about `suspect`, or if that is null about the parser's failure, and carries out
 * its answer. Returns false if there is nothing to repair. */
static bool repair(Loader *loader, Node *parent, const Node *suspect)
{
    Builder *builder = &loader->builder;
    Situation situation = {suspect ? NULL : &builder->failure,
                           suspect ? &suspect->xml : NULL,
                           &parent->xml,
                           &builder->root_parent->xml,
                           MAX(loader->lifetimes.walked, text_offset(builder->text)),
                           builder->boundary.offset,
                           builder->parser.context->myDoc,
                           feeder_doctype(&loader->feeder).size,
                           builder->depth,
                           !loader->has_asked_repairer};

    builder_place_open_elements(builder, parent);

    /* The prolog has no nodes that its messages must wait for. */
    if (parent == builder->root_parent && !parent->xml.children)
        report_repairs(loader, builder->boundary.offset);

    Repair answer = loader->repairer->repair(loader->repairer, &situation);
    loader->has_asked_repairer = true;
    loader->repair.first_checkpoint = answer.first_checkpoint;
    if (answer.action == NOTHING_TO_REPAIR)
        return false;
    loader->repair = answer;
    if (answer.action == GIVE_UP)
        return true;
    assert(!answer.count || answer.edits[0].from >= situation.delivered);
    if (answer.action == PARSE_AGAIN) {
        lifetimes_unpin_within(&loader->lifetimes, parent);
        builder_rewind(builder, parent, situation.delivered);
        /* The suspect has been dealt with, even if no edit touches it. */
        loader->last_gap_end = MAX(answer.end, suspect ? suspect->offset : 0);
    }
    feeder_restart(&loader->feeder, (Edits){answer.edits, answer.count}, loader->reporter);
    return true;
}

/* Reports the error that ends the document. */
static void give_up(Loader *loader)
{
    const Failure *failure = &loader->builder.failure;

    if (loader->repairer) {
        report_repairs(loader, UINT64_MAX);
        loader->lifetimes.walked = loader->repair.end;
    } else {
        report(loader->reporter, failure->problem,
               text_place(loader->builder.text, failure->offset), REST_UNREAD,
               (Str[2]){buffer_str(&failure->detail)},
               message_argument_count(failure->problem, REST_UNREAD));
    }
    loader->status = FAILED;
}

/* Takes one step: feeds the parser, repairs its failure, or gives up. Giving up is a step of its
 * own, so that the elements before the failure are handed out first. */
static void load_more(Loader *loader, Node *parent)
{
    lifetimes_sweep(&loader->lifetimes, parent);
    if (!loader->builder.is_stopped)
        feeder_step(&loader->feeder, loader->stop == NO_STOP ? 0 : loader->stop + delay_of(loader));
    else if (loader->repairer && loader->repair.action != GIVE_UP)
        repair(loader, parent, NULL);
    else
        give_up(loader);
}

/* Whether a child of an open element can be handed out: nothing that is yet to be read could change
 * it. */
static bool is_ready(const Loader *loader, const Node *child)
{
    uint64_t parsed = loader->builder.boundary.offset;

    if (child->xml.type == XML_TEXT_NODE && child->xml.next)
        child = (const Node *)child->xml.next;
    if (parent_of(child)->end || child->is_open || child->xml.type > XML_TEXT_NODE)
        return true;
    return child->end &&
           (child->end + delay_of(loader) <= parsed || child->end <= loader->last_gap_end);
}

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

/* Whether a pinned element, or one around it, forbids checkpoints. The outermost that
 * does is remembered, so that a deep document is not climbed again and again. */
static bool are_checkpoints_forbidden(Loader *loader, const Node *element)
{
    if (loader->forbidder_age != loader->lifetimes.unpinned_count)
        loader->forbidder = NULL;
    loader->forbidder_age = loader->lifetimes.unpinned_count;
    if (loader->lifetimes.depth > DEEPEST_CHECKPOINT ||
        (loader->forbidder && loader->forbidder->forbids_checkpoints))
        return true;
    loader->forbidder = NULL;
    for (const Node *open = element; open; open = parent_of(open))
        if (open->forbids_checkpoints)
            loader->forbidder = open;
    return loader->forbidder;
}

/* Pauses if there is a checkpoint after `child`. */
static void pause_after(Loader *loader, Node *parent, const Node *child)
{
    Builder *builder = &loader->builder;
    Checkpoint *at = &loader->pause;
    bool is_root = parent_of(parent) == &builder->outer;

    if (child->is_from_entity ||
        child->end <= MAX(loader->last_gap_end, loader->repair.first_checkpoint) ||
        !parent_of(parent) || feeder_doctype(&loader->feeder).size > LONGEST_OPENING ||
        (child->end - parent->offset <= builder->options->hold_limit &&
         (!is_root || loader->is_joined)) ||
        are_checkpoints_forbidden(loader, parent))
        return;
    checkpoint_reset(at, child->end, NOWHERE);
    describe_open_elements(builder, parent, at);
    if (parent->forbids_checkpoints)
        return;
    buffer_append(&at->doctype, feeder_doctype(&loader->feeder));
    builder->expansion->size = child->expanded;
    loader->status = PAUSED;
}

/* Reads past the children that the walker did not ask for. They may hold damage, which must still
 * be reported. */
static void skip_rest_of(Loader *loader, Node *element)
{
    element->forbids_checkpoints = true;
    for (xmlNode *child = loader_next(loader, &element->xml, NULL); child;)
        child = loader_next(loader, &element->xml, child);
}

static void drop_child(Loader *loader, Node *parent, Node *child)
{
    assert(parent_of(child) == parent);
    if (child->is_open && (!child->end || child->xml.children))
        skip_rest_of(loader, child);
    if (loader->status != OK)
        return;
    lifetimes_detach(&loader->lifetimes, child);
    if (child->end >= loader->stop && is_element(&child->xml))
        pause_after(loader, parent, child);
    lifetimes_release(&loader->lifetimes, child);
}

/* Whether the repairer finds that the element, or its parent, has lost its end tag. */
static bool proves_damaged(Loader *loader, Node *element)
{
    Repairer *repairer = loader->repairer;

    if (!repairer || element->offset <= loader->last_gap_end || loader->repair.action == GIVE_UP ||
        !repairer->suspects(repairer, &element->xml) ||
        !repair(loader, parent_of(element), element))
        return false;
    if (loader->repair.action == GIVE_UP)
        give_up(loader);
    return true;
}

static xmlNode *hand_out(Loader *loader, Node *child)
{
    if (is_element(&child->xml))
        report_repairs(loader, child->is_open ? child->offset : child->end);
    if (child->is_open && !child->is_pinned)
        lifetimes_pin(&loader->lifetimes, child);
    return &child->xml;
}

xmlNode *loader_next(Loader *loader, xmlNode *parent, xmlNode *previous)
{
    Builder *builder = &loader->builder;
    Node *open = (Node *)parent;

    assert(open->is_open && (!previous || previous == parent->children || loader->status != OK));
    if (previous && loader->status == OK)
        drop_child(loader, open, (Node *)previous);
    while (loader->status == OK) {
        Node *child = (Node *)parent->children;
        bool is_complete = builder->is_stopped && !builder->failure.problem;
        bool has_ended = open->end || is_complete;
        bool is_caught_up = builder->boundary.offset >= loader->last_gap_end || is_complete;

        if (is_caught_up && child && (has_ended || is_ready(loader, child))) {
            if (!is_element(&child->xml) || !proves_damaged(loader, child))
                return hand_out(loader, child);
        } else if (is_caught_up && has_ended) {
            report_repairs(loader, open->end);
            break;
        } else {
            load_more(loader, open);
        }
    }
    return NULL;
}

void loader_finish(Loader *loader, Checkpoint *at)
{
    Builder *builder = &loader->builder;
    Text *text = builder->text;

    feeder_finish(&loader->feeder, loader->is_joined);
    text_skip_to(text, loader->lifetimes.walked);
    if (loader->status == PAUSED) {
        loader->pause.place = text->place;
        checkpoint_copy(at, &loader->pause);
    } else {
        checkpoint_reset(at, text_offset(text), text->place);
        buffer_append(&at->doctype, feeder_doctype(&loader->feeder));
    }
}
