#include "load/loader.h"

#include "load/blocks.h"
#include "load/parser.h"
#include "load/recovery.h"
#include "load/unclosed.h"

/* A new parser reads the opening again, so a long one rules out renewing it, and checkpoints. */
#define LONGEST_DOCTYPE_TO_RENEW MIB
#define LONGEST_OPENING (64 * KIB)

struct Loader {
    Builder builder;
    Reporter *reporter;
    Arena arena; /* of the outer element's namespaces */
    Status status;
    uint64_t walked; /* the text before this offset is no longer needed */
    size_t first_mend;

    uint64_t stop;
    bool is_joined;
    Buffer root_end; /* the end of the last root's end tag, in a joined file */
    Checkpoint pause;
};

static xmlChar *terminated(Arena *arena, Str text)
{
    return (xmlChar *)JOIN(arena, text, STR("\0")).data;
}

Loader *loader_open(Text *text, const LoadOptions *options, Expansion *expansion,
                    Reporter *reporter)
{
    Loader *loader = NEW(Loader);
    Builder *builder = &loader->builder;

    loader->reporter = reporter;
    loader->stop = NO_STOP;
    builder->text = text;
    builder->options = options;
    builder->expansion = expansion;
    for (size_t i = 0; i < options->namespaces.count; i++) {
        Str iri = str_of(options->namespaces.items[i]);
        Str prefix = str_split(&iri, '=');
        xmlNs *space = arena_allocate(&loader->arena, sizeof *space);

        *space =
            (xmlNs){builder->outer.xml.nsDef, XML_NAMESPACE_DECL, terminated(&loader->arena, iri),
                    prefix.size ? terminated(&loader->arena, prefix) : NULL};
        builder->outer.xml.nsDef = space;
    }
    return loader;
}

void loader_close(Loader *loader)
{
    Builder *builder = &loader->builder;
    Buffer *buffers[] = {&builder->declaration, &builder->doctype, &builder->failure.detail,
                         &builder->patch, &loader->root_end};

    libxml_parser_free(builder->parser);
    arena_free(&builder->parser_arena);
    if (builder->names)
        builder->names->last_page = builder->names->is_pinned = 0;
    names_sweep(builder->names, UINT64_MAX);
    pool_free(&builder->pool);
    drop_wounds(builder, UINT64_MAX);
    tag_scan_free(&builder->scan);
    scanner_free(&builder->scanner);
    free(builder->mends.items);
    for (size_t i = 0; i < COUNT(buffers); i++)
        buffer_free(buffers[i]);
    checkpoint_free(&loader->pause);
    arena_free(&loader->arena);
    free(loader);
}

/* Gives the elements that the start tags have built what the checkpoint knows of them. */
static void resume_elements(Builder *builder, const Checkpoint *from)
{
    Node *element = builder->current;

    if (from->open.count)
        builder->last = &builder->outer;
    for (size_t i = from->open.count; i-- && !builder->is_stopped; element = parent_of(element)) {
        element->offset = from->open.items[i].offset;
        element->place = from->open.items[i].place;
        element->first_gap = from->open.items[i].has_gap;
        element->is_open = element->has_elements = true;
    }
    builder->deadline = UINT64_MAX;
}

xmlNode *loader_start(Loader *loader, const Checkpoint *from)
{
    Builder *builder = &loader->builder;
    bool may_go_on = builder->has_outer && builder->is_stopped && !builder->failure.problem &&
                     builder->is_in_step && !builder->doctype.size && !parser_is_crowded(builder);

    loader->status = OK;
    loader->walked = builder->fed = builder->calm_from = from->offset;
    loader->first_mend = builder->mends.count = 0;
    builder->outer = (Node){.xml = {.type = XML_ELEMENT_NODE, .nsDef = builder->outer.xml.nsDef},
                            .is_open = true};
    builder->current = builder->last = &builder->outer;
    builder->depth = builder->namespace_count = builder->block_size = builder->doctype.size = 0;
    builder->high_water = builder->mends_until = builder->patched.end = 0;
    builder->prose_end = 0;
    builder->is_stopped = builder->is_in_step = false;
    builder->failure.problem = NO_PROBLEM;
    builder->deadline = UINT64_MAX;
    builder_move_to(builder, from->offset);
    if (from->doctype.size || from->start_tags.size) {
        buffer_append(&builder->doctype, buffer_str(&from->doctype));
        parser_renew(builder);
        parser_feed_unseen(builder, buffer_str(&builder->doctype));
    } else {
        feed_prolog(builder, may_go_on);
    }
    parser_open(builder, buffer_str(&from->start_tags));
    builder->last = builder->current;
    resume_elements(builder, from);
    return &builder->outer.xml;
}

void loader_stop_at(Loader *loader, uint64_t offset, bool is_joined)
{
    loader->stop = offset;
    loader->is_joined = is_joined;
}

void loader_pin(xmlNode *element, bool is_pinned)
{
    ((Node *)element)->is_pinned = is_pinned;
}

Status loader_status(const Loader *loader)
{
    return loader->status;
}

Place loader_place(Loader *loader, xmlNode *node)
{
    return builder_place(&loader->builder, (Node *)node);
}

size_t loader_lookahead(const LoadOptions *options)
{
    return 8 * KIB + 2 * hindsight(options);
}

static void report_mends(Loader *loader, uint64_t end)
{
    Builder *builder = &loader->builder;

    for (; loader->first_mend < builder->mends.count; loader->first_mend++) {
        const Mend *mend = &builder->mends.items[loader->first_mend];

        if (mend->offset >= end)
            break;
        REPORT(loader->reporter, mend->problem,
               reporter_would_tell(loader->reporter, mend->problem)
                   ? text_place(builder->text, mend->offset)
                   : NOWHERE,
               str_of(mend->detail));
    }
}

static void place_open_elements(Builder *builder, Node *element)
{
    if (!parent_of(element))
        return;
    place_open_elements(builder, parent_of(element));
    builder_place(builder, element);
}

/* Keeps `parent` and the elements around it, and what follows the children that have been walked.
 */
static void drop_walked(Loader *loader, Node *parent)
{
    Builder *builder = &loader->builder;
    const Node *first = (Node *)parent->xml.children;
    uint64_t first_page = first ? first->page->number : builder->pool.count;
    uint64_t needed = first ? loader->walked : builder->run.offset;
    size_t mends = builder->mends.count -= loader->first_mend;

    if (mends) {
        memmove(builder->mends.items, builder->mends.items + loader->first_mend,
                mends * sizeof(Mend));
        needed = MIN(needed, builder->mends.items[0].offset);
    }
    loader->first_mend = 0;
    place_open_elements(builder, parent);
    for (const Node *open = parent; parent_of(open); open = parent_of(open)) {
        open->page->is_pinned = true;
        names_pin(element_name(&open->xml));
    }
    pool_sweep(&builder->pool, first_page);
    drop_wounds(builder, loader->walked);
    builder->names = names_sweep(builder->names, first_page);
    text_skip_to(builder->text, needed - space_before(builder, needed).size);
}

static void report_failure(Loader *loader, const Damage *damage)
{
    Builder *builder = &loader->builder;
    Sequel sequel = damage->kind == BEYOND_REPAIR ? REST_UNREAD : TRY_KEEP_GOING;

    if (damage->wound.is_mendable && !builder->options->mends)
        sequel = TRY_RECOVER;
    if (damage->is_at_end || builder->text->stream->fault.problem == damage->wound.problem)
        sequel = NO_SEQUEL;
    wound_report(builder, loader->reporter, &damage->wound, sequel, 0, 0);
    loader->walked = damage->resume;
    loader->status = FAILED;
}

static void handle_failure(Loader *loader)
{
    Builder *builder = &loader->builder;
    const LoadOptions *options = builder->options;
    Damage damage = diagnose(builder);

    if (damage.wound.is_mendable && options->mends && !builder->failure.is_in_opening) {
        builder->mends_until = damage.start + 1;
        parser_restart(builder);
        return;
    }
    if (options->keeps_going && text_is_oversearched(builder->text)) {
        damage.wound.problem = TOO_MUCH_SEARCH;
        damage.kind = BEYOND_REPAIR;
    }
    if (options->keeps_going && recover(builder, &damage))
        return;

    /* Nothing more will be read, so the elements that wait for hindsight go first. */
    if (options->keeps_going && builder->high_water != UINT64_MAX)
        builder->high_water = UINT64_MAX;
    else
        report_failure(loader, &damage);
}

static void load_more(Loader *loader, Node *parent)
{
    Builder *builder = &loader->builder;
    uint64_t stop = loader->stop == NO_STOP ? 0 : loader->stop + hindsight(builder->options);

    drop_walked(loader, parent);
    if (builder->is_stopped) {
        handle_failure(loader);
        return;
    }
    if (builder->fed == builder->boundary.offset && parser_is_crowded(builder) &&
        builder->doctype.size <= LONGEST_DOCTYPE_TO_RENEW)
        parser_restart(builder);
    feed_block(builder, stop, buffer_str(&loader->root_end));
}

/* Whether nothing that is yet to be read can change a child of an open element. */
static bool is_ready(const Builder *builder, const Node *child)
{
    const Node *parent = parent_of(child);

    if (child->xml.type == XML_TEXT_NODE && child->xml.next)
        child = (const Node *)child->xml.next;
    if (parent->end || child->is_open || child->xml.type > XML_TEXT_NODE)
        return true;
    return child->end && (!builder->options->keeps_going ||
                          child->end + hindsight(builder->options) <=
                              MAX(builder->high_water, builder->boundary.offset));
}

/* An element with too long an opening is pinned, so that it is not tried again. */
static void describe_open_elements(Builder *builder, Node *element, Checkpoint *at)
{
    if (!parent_of(element))
        return;
    describe_open_elements(builder, parent_of(element), at);
    append_start_tag(&at->start_tags, qualified_name(element), &element->xml);
    element->is_pinned = at->start_tags.size > LONGEST_OPENING;
    PUSH(at->open, (OpenElement){element->offset, builder_place(builder, element),
                                 element->first_gap && element->first_gap <= at->offset});
}

static bool pause_after(Loader *loader, Node *parent, const Node *child)
{
    Builder *builder = &loader->builder;
    Checkpoint *at = &loader->pause;
    bool is_root = parent_of(parent) == &builder->outer;

    if (!child->may_pause || !parent_of(parent) || builder->doctype.size > LONGEST_OPENING ||
        (child->end - parent->offset <= builder->options->hold && (!is_root || loader->is_joined)))
        return false;
    for (const Node *open = parent; open; open = parent_of(open))
        if (open->is_pinned)
            return false;
    checkpoint_reset(at, child->end, NOWHERE);
    describe_open_elements(builder, parent, at);
    if (parent->is_pinned)
        return false;
    buffer_append(&at->doctype, buffer_str(&builder->doctype));
    builder->expansion->size = child->expanded;
    loader->status = PAUSED;
    return true;
}

/* What the walker has left of an open element may hold damage, which must be reported. */
static void exhaust(Loader *loader, Node *element)
{
    element->is_pinned = true;
    for (xmlNode *child = loader_next(loader, &element->xml, NULL); child;)
        child = loader_next(loader, &element->xml, child);
}

static void drop_child(Loader *loader, Node *parent, Node *child)
{
    if (child->is_open && (!child->end || child->xml.children))
        exhaust(loader, child);
    if (loader->status != OK)
        return;
    if (is_element(&child->xml)) {
        loader->walked = child->end;
        if (child->end >= loader->stop && pause_after(loader, parent, child))
            return;
    }
    parent->xml.children = child->xml.next;
    *(child->xml.next ? &child->xml.next->prev : &parent->xml.last) = NULL;
}

static xmlNode *hand_out(Loader *loader, Node *child)
{
    if (!is_element(&child->xml))
        return &child->xml;
    if (loader->builder.mends.count)
        report_mends(loader, child->is_open ? child->offset : child->end);
    if (child->holds_wound)
        report_losses(&loader->builder, loader->reporter, child);
    if (child->is_open)
        loader->walked = MAX(loader->walked, child->offset);
    return &child->xml;
}

xmlNode *loader_next(Loader *loader, xmlNode *parent, xmlNode *previous)
{
    Builder *builder = &loader->builder;
    Node *open = (Node *)parent;

    if (previous && loader->status == OK)
        drop_child(loader, open, (Node *)previous);
    while (loader->status == OK) {
        Node *child = (Node *)parent->children;
        bool has_ended = open->end || (builder->is_stopped && !builder->failure.problem);

        if (child && (has_ended || is_ready(builder, child)))
            return hand_out(loader, child);
        if (has_ended) {
            report_mends(loader, open->end);
            break;
        }
        load_more(loader, open);
    }
    return NULL;
}

void loader_finish(Loader *loader, Checkpoint *at)
{
    Builder *builder = &loader->builder;
    Text *text = builder->text;
    bool has_ended = builder->is_stopped && !builder->failure.problem;

    builder->is_in_step = has_ended && builder->fed == builder->boundary.offset &&
                          builder->last == &builder->outer && !builder->high_water;
    if (loader->is_joined && has_ended && !builder->is_in_step && !loader->root_end.size)
        buffer_append(&loader->root_end, STR("RDF>"));
    text_skip_to(text, loader->walked);
    if (loader->status == PAUSED) {
        loader->pause.place = text->place;
        checkpoint_copy(at, &loader->pause);
    } else {
        checkpoint_reset(at, text_offset(text), text->place);
        buffer_append(&at->doctype, buffer_str(&builder->doctype));
    }
}
