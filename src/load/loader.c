#include "load/loader.h"

#include "load/parser.h"
#include "load/recovery.h"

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
    Feeder feeder;
    Status status;
    Lifetimes lifetimes;

    Recovery recovery;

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

    loader->recovery = (Recovery){.repairer = repairer,
                                  .feeder = &loader->feeder,
                                  .lifetimes = &loader->lifetimes,
                                  .reporter = reporter};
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
    recovery_start(&loader->recovery);
    feeder_start(&loader->feeder, from, loader->recovery.reporter);
    return &loader->builder.outer.xml;
}

void loader_report_to(Loader *loader, Reporter *reporter)
{
    loader->recovery.reporter = reporter;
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

size_t loader_lookahead(const Loader *loader)
{
    return PAUSE_LOOKAHEAD + 2 * recovery_delay(&loader->recovery);
}

static void load_more(Loader *loader, Node *parent)
{
    lifetimes_sweep(&loader->lifetimes, parent);
    if (loader->builder.is_stopped)
        loader->status = recovery_handle_failure(&loader->recovery, parent);
    else
        feeder_step(&loader->feeder,
                    loader->stop == NO_STOP ? 0 : loader->stop + recovery_delay(&loader->recovery));
}

/* Whether the parser has built the next child of `parent`, or its end. A text is finished once
 * another node follows it. */
static bool has_next(const Node *parent)
{
    const Node *child = (const Node *)parent->xml.children;

    if (child && child->xml.type == XML_TEXT_NODE)
        child = (const Node *)child->xml.next;
    return parent->end || (child && (child->end || child->is_open));
}

/* Whether nothing that is yet to be read could change that child. */
static bool is_ready(const Loader *loader, const Node *parent)
{
    return is_document_built(&loader->builder) ||
           (has_next(parent) && !recovery_holds_back(&loader->recovery, parent));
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

    if (child->is_from_entity || child->end <= recovery_reach(&loader->recovery) ||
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

/* Returns null if recovery has replaced the child, or has given up. */
static xmlNode *hand_out(Loader *loader, Node *child)
{
    if (!is_element(&child->xml))
        return &child->xml;

    Status status = recovery_examine(&loader->recovery, child);
    if (status != OK) {
        loader->status = status == LEFT_OUT ? OK : status;
        return NULL;
    }
    recovery_report(&loader->recovery, child->is_open ? child->offset : child->end);
    if (child->is_open && !child->is_pinned)
        lifetimes_pin(&loader->lifetimes, child);
    return &child->xml;
}

xmlNode *loader_next(Loader *loader, xmlNode *parent, xmlNode *previous)
{
    Node *open = (Node *)parent;
    xmlNode *next = NULL;

    assert(open->is_open && (!previous || previous == parent->children || loader->status != OK));
    if (previous && loader->status == OK)
        drop_child(loader, open, (Node *)previous);
    while (!next && loader->status == OK) {
        if (!is_ready(loader, open)) {
            load_more(loader, open);
        } else if (parent->children) {
            next = hand_out(loader, (Node *)parent->children);
        } else {
            recovery_report(&loader->recovery, open->end);
            break;
        }
    }
    return next;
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
