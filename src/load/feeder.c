#include "load/feeder.h"

#include "load/parser.h"

#include <assert.h>

/* A new parser has to read the DOCTYPE again. After a longer one, the parser is not renewed. */
#define LONGEST_DOCTYPE_TO_RENEW MIB

static void read_prolog(Feeder *feeder, Reporter *reporter)
{
    Builder *builder = feeder->builder;

    feed_prolog(builder, &feeder->prolog, &feeder->edits);
    warnings_report(&builder->warnings, reporter, builder->boundary.offset);
}

static void forget_blocks(Feeder *feeder)
{
    feeder->blocks.size = 0;
    feeder->blocks.long_text_end = 0;
}

/* The start tags of a checkpoint have just built its open elements. This restores their true
 * offsets and places. */
static void resume_elements(Builder *builder, const Checkpoint *from)
{
    Node *element = builder->current;

    if (from->open.count)
        builder->root_parent = &builder->outer;
    for (size_t i = from->open.count; i-- && !builder->is_stopped; element = parent_of(element)) {
        element->offset = from->open.items[i].offset;
        element->place = from->open.items[i].place;
        element->has_lost_children = from->open.items[i].has_lost_children;
        element->is_open = element->has_elements = true;
    }
    builder->deadline = UINT64_MAX;
}

void feeder_start(Feeder *feeder, const Checkpoint *from, Reporter *reporter)
{
    Builder *builder = feeder->builder;
    Prolog *prolog = &feeder->prolog;
    bool may_reuse_parser = feeder->is_at_document_end && builder->parser.has_outer &&
                            !prolog->doctype.size && !parser_has_many_names(builder);

    builder_start(builder, from->offset);
    forget_blocks(feeder);
    feeder->edits.count = 0;
    feeder->is_at_document_end = false;
    prolog->start = from->offset;
    prolog->doctype.size = 0;
    if (from->doctype.size || from->start_tags.size) {
        buffer_append(&prolog->doctype, buffer_str(&from->doctype));
        parser_renew(builder);
        parser_feed_unseen(builder, feeder_doctype(feeder));
    } else if (!may_reuse_parser || !pass_known_prolog(builder, prolog)) {
        prolog->declaration.size = 0;
        parser_renew(builder);
        read_prolog(feeder, reporter);
    }
    parser_open(builder, buffer_str(&from->start_tags));
    builder->root_parent = builder->current;
    resume_elements(builder, from);
}

static void replace_parser(Feeder *feeder)
{
    forget_blocks(feeder);
    parser_restart(feeder->builder, feeder_doctype(feeder));
}

void feeder_step(Feeder *feeder, uint64_t goal)
{
    Builder *builder = feeder->builder;
    BlockEnd end = {.soon = goal,
                    .most = edits_start(&feeder->edits),
                    .after = feeder->ends_blocks_at_roots ? STR("RDF>") : STR("")};

    assert(!builder->is_stopped && builder->parser.fed <= end.most);
    if (builder->parser.fed == builder->boundary.offset && parser_has_many_names(builder) &&
        feeder_doctype(feeder).size <= LONGEST_DOCTYPE_TO_RENEW)
        replace_parser(feeder);
    if (builder->parser.fed < end.most)
        feed_block(builder, &feeder->blocks, &end);
    while (!builder->is_stopped && builder->parser.fed == edits_start(&feeder->edits))
        feed_edit(builder, edits_take(&feeder->edits));
}

void feeder_restart(Feeder *feeder, Edits edits, Reporter *reporter)
{
    feeder->edits = edits;
    replace_parser(feeder);
    if (!feeder->builder->parser.has_outer) {
        read_prolog(feeder, reporter);
        parser_open(feeder->builder, STR(""));
    }
}

void feeder_finish(Feeder *feeder, bool is_joined)
{
    const Builder *builder = feeder->builder;

    if (!is_document_built(builder))
        return;
    feeder->is_at_document_end =
        builder->parser.fed == builder->boundary.offset && builder->root_parent == &builder->outer;
    feeder->ends_blocks_at_roots |= is_joined && !feeder->is_at_document_end;
}

void feeder_free(Feeder *feeder)
{
    buffer_free(&feeder->prolog.declaration);
    buffer_free(&feeder->prolog.doctype);
    buffer_free(&feeder->blocks.patched);
}
