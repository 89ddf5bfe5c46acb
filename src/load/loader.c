/* The loop that hands out nodes. While the next one is not ready, the feeder gives libxml2 another
 * block of text, and libxml2's callbacks add to the builder's tree. A node that has been walked is
 * dropped, so the tree stays small. */
#include "load/loader.h"

#include "load/pause.h"

#include <assert.h>

struct Loader {
    Builder builder;     /* the tree */
    Feeder feeder;       /* gives the text to the parser */
    Lifetimes lifetimes; /* frees the nodes and the text that have been walked */
    Recovery recovery;   /* deals with ill-formed XML, and has the messages about the text */
    Pause pause;         /* finds a checkpoint, from which another thread can read on */
    Status status;
};

static void load_more(Loader *loader, Node *parent);
static bool is_ready(const Loader *loader, const Node *parent);
static xmlNode *hand_out(Loader *loader, Node *child);
static void drop_child(Loader *loader, Node *child);

/* Drops `previous`, and returns the next child of `parent`, or null after the last.
 *
 * A Node is an xmlNode with more fields. An element `is_open` if it is handed out before its end
 * has been parsed. `offset` is just past its start tag, and `end` past its end tag or else 0. */
xmlNode *loader_next(Loader *loader, xmlNode *parent, xmlNode *previous)
{
    xmlNode *next = NULL;

    assert(is_open(parent) && (!previous || previous == parent->children || loader->status != OK));
    if (previous && loader->status == OK)
        drop_child(loader, (Node *)previous);
    while (!next && loader->status == OK) {
        if (!is_ready(loader, (Node *)parent)) {
            load_more(loader, (Node *)parent);
        } else if (parent->children) {
            next = hand_out(loader, (Node *)parent->children);
        } else {
            recovery_report(&loader->recovery, ((Node *)parent)->end); /* any warnings so far */
            break;
        }
    }
    return next;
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

/* Whether that is so, and nothing that is yet to be read could change it. */
static bool is_ready(const Loader *loader, const Node *parent)
{
    return is_document_built(&loader->builder) ||
           (has_next(parent) && !recovery_holds_back(&loader->recovery, parent));
}

/* Makes room, and parses one more block. If a pause is due, that block ends not far past it. */
static void load_more(Loader *loader, Node *parent)
{
    uint64_t stop = loader->pause.stop;

    lifetimes_sweep(&loader->lifetimes, parent);
    if (loader->builder.failure.problem)
        loader->status = recovery_handle_failure(&loader->recovery, parent);
    else
        feeder_step(&loader->feeder,
                    stop == NO_STOP ? 0 : stop + recovery_delay(&loader->recovery));
}

/* Returns null if the child has proved damaged. It has then been replaced, or the document ends.
 * An open element is retained, so that its memory stays while its children come and go. */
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
    if (child->is_open && !child->is_retained)
        lifetimes_retain(&loader->lifetimes, child);
    return &child->xml;
}

/* Reads past the children that the walker did not ask for. They may hold damage, which must still
 * be reported. */
static void skip_rest_of(Loader *loader, xmlNode *element)
{
    loader_forbid_checkpoints(element, true);
    for (xmlNode *child = loader_next(loader, element, NULL); child;)
        child = loader_next(loader, element, child);
}

/* Drops a child that has been walked. Reading can pause only here, between two children. */
static void drop_child(Loader *loader, Node *child)
{
    if (child->is_open && (!child->end || child->xml.children))
        skip_rest_of(loader, &child->xml);
    if (loader->status != OK)
        return;
    lifetimes_detach(&loader->lifetimes, child);
    if (child->end >= loader->pause.stop && is_element(&child->xml) &&
        pause_after(&loader->pause, &loader->recovery, child))
        loader->status = PAUSED;
    lifetimes_release(&loader->lifetimes, child);
}

Loader *loader_open(Text *text, const LoadOptions *options, Expansion *expansion,
                    Repairer *repairer, Reporter *reporter)
{
    Loader *loader = NEW(Loader);

    builder_init(&loader->builder, text, options, expansion);
    loader->feeder.builder = &loader->builder;
    loader->lifetimes = lifetimes_make(&loader->builder);
    loader->recovery = (Recovery){.repairer = repairer,
                                  .feeder = &loader->feeder,
                                  .lifetimes = &loader->lifetimes,
                                  .reporter = reporter};
    loader->pause.stop = NO_STOP;
    return loader;
}

xmlNode *loader_start(Loader *loader, const Checkpoint *from)
{
    lifetimes_release_within(&loader->lifetimes, &loader->builder.outer);
    loader->lifetimes.walked = from->offset;
    loader->status = OK;
    recovery_start(&loader->recovery);
    feeder_start(&loader->feeder, from, loader->recovery.reporter);
    return &loader->builder.outer.xml;
}

void loader_finish(Loader *loader, Checkpoint *at)
{
    Text *text = loader->builder.text;

    feeder_finish(&loader->feeder, loader->pause.is_joined);
    text_skip_to(text, loader->lifetimes.walked);
    if (loader->status == PAUSED) {
        checkpoint_copy(at, &loader->pause.at);
        at->place = text->place;
    } else {
        checkpoint_reset(at, text_offset(text), text->place);
        buffer_append(&at->doctype, feeder_doctype(&loader->feeder));
    }
}

void loader_close(Loader *loader)
{
    lifetimes_release_within(&loader->lifetimes, &loader->builder.outer);
    builder_free(&loader->builder);
    feeder_free(&loader->feeder);
    checkpoint_free(&loader->pause.at);
    free(loader);
}

void loader_report_to(Loader *loader, Reporter *reporter)
{
    loader->recovery.reporter = reporter;
}

void loader_stop_at(Loader *loader, uint64_t offset, bool is_joined)
{
    loader->pause.stop = offset;
    loader->pause.is_joined = is_joined;
}

void loader_forbid_checkpoints(xmlNode *element, bool is_forbidden)
{
    ((Node *)element)->forbids_checkpoints = is_forbidden;
}

void loader_set_retention(Loader *loader, Retention retention)
{
    text_set_retention(loader->builder.text, retention);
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
    if (node->type == XML_ATTRIBUTE_NODE)
        return builder_place_attribute(&loader->builder, (Attribute *)node);
    return builder_place(&loader->builder, (Node *)node);
}

size_t loader_lookahead(const Loader *loader)
{
    return pause_lookahead(&loader->recovery);
}
