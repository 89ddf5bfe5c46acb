/* The tree that is being built, and the places of its nodes in the text. */
#pragma once

#include "base/libxml.h"
#include "base/table.h"
#include "load/names.h"
#include "load/options.h"
#include "load/pool.h"
#include "load/repair.h"
#include "load/warnings.h"
#include "text/text.h"

#define MOST_ATTRIBUTES 10000
TUNING_SIZE(LONG_TEXT, 512, 4);

/* What the parser is being fed: the document's text, its prolog, the start tags of a checkpoint, or
 * XML that an earlier parser has had already. */
typedef enum { FEEDING_TEXT, FEEDING_PROLOG, FEEDING_OPENING, FEEDING_AGAIN } Feeding;

/* libxml2's parser, and what its callbacks must know of what it has been fed. */
typedef struct {
    xmlParserCtxt *context;
    uint64_t fed; /* the offset in the text up to which it has that */
    Feeding feeding;
    bool has_outer; /* it is within the element that we put around every root */

    int names_at_start; /* in its dictionary, once it had the open start tags */

    /* These are for its DOCTYPE. */
    Arena arena;
    size_t declared_attributes;
    bool has_external_dtd;   /* it refers to declarations in another file, which are never read */
    bool has_skipped_entity; /* only the first gets a warning */
    Table overridable;       /* the entities that are declared after that one */
} Parser;

/* Text that has no node yet. It gathers at the end of the pool, behind room for that node. */
typedef struct {
    size_t size;
    uint64_t offset;
} PendingText;

/* The end of the last tag, comment or instruction, from which a new parser could go on. */
typedef struct {
    uint64_t offset;
    uint64_t expanded;   /* what entities had expanded to */
    size_t pending_size; /* of the text before it that has no node */
} Boundary;

typedef struct {
    Text *text;
    const LoadOptions *options;
    Expansion *expansion;
    Parser parser;

    Pool pool;
    Names *names;
    Arena arena;       /* of the namespaces of `outer` */
    Node outer;        /* the element that we put around every root */
    Node *root_parent; /* `outer`, or an element that only gives the root its scope */
    Node *current;     /* the innermost element that has not ended */
    size_t depth, namespace_count;
    PendingText pending;
    Boundary boundary;
    Node *held;               /* the outermost element that is being held until it is whole */
    uint64_t deadline;        /* the offset at which `held` becomes too big, or UINT64_MAX */
    uint64_t long_text_until; /* long texts outside ASCII are expected up to this offset */

    bool is_stopped; /* by a failure, or at the end of the document */
    Failure failure;
    ParserWarnings warnings;
} Builder;

static inline Node *parent_of(const Node *node)
{
    return (Node *)node->xml.parent;
}

static inline Str qualified_name(const Node *element)
{
    return element_name(&element->xml)->qualified;
}

static inline char *pending_characters(const Builder *builder)
{
    return builder->pool.next + sizeof(Node);
}

static inline bool has_doctype(const Builder *builder)
{
    return builder->parser.context->myDoc;
}

/* Whether the document's root has ended. */
static inline bool is_document_built(const Builder *builder)
{
    return builder->is_stopped && !builder->failure.problem;
}

/* Borrows its arguments. The builder must stay where it is, and ends with builder_free(). */
void builder_init(Builder *builder, Text *text, const LoadOptions *options, Expansion *expansion);
void builder_free(Builder *builder);

/* Forgets the tree, and starts another at `offset`. */
void builder_start(Builder *builder, uint64_t offset);

/* Drops the children of an open element and all that follows them, and makes it the current one
 * again, with its next child at `offset`. */
void builder_rewind(Builder *builder, Node *parent, uint64_t offset);

static inline void builder_set_boundary(Builder *builder, uint64_t offset)
{
    builder->boundary.offset = offset;
    builder->boundary.expanded = builder->expansion->size;
    builder->boundary.pending_size = builder->pending.size;
}

/* Makes `offset` the boundary, with no text pending. */
static inline void builder_move_to(Builder *builder, uint64_t offset)
{
    builder->pending.size = 0;
    builder->pending.offset = offset;
    builder_set_boundary(builder, offset);
}

/* Where the start tag of an element begins, whose text has not been dropped. */
uint64_t builder_start_of(Builder *builder, const Node *element);

Place builder_place(Builder *builder, Node *node);
Place builder_place_attribute(Builder *builder, const Attribute *attribute);

/* Finds the places of an open element and those around it, while their text is at hand. */
void builder_place_open_elements(Builder *builder, Node *element);

/* The problem for a tag or declaration that has too many items. libxml2 compares them pairwise
 * before any callback, so they must be counted before it is fed. */
static inline Problem too_many_items(const Markup *markup)
{
    return markup->kind == MARKUP_DECLARATION ? TOO_MANY_CHOICES : TOO_MANY_ATTRIBUTES;
}

/* Callbacks get a parser, which within an entity may not be the builder's own. */
static inline Builder *builder_of(void *parser)
{
    return ((xmlParserCtxt *)parser)->_private;
}
