/* Builds the tree in the callbacks of libxml2's push parser, within the limits. */
#pragma once

#include "base/libxml.h"
#include "damage/proof.h"
#include "damage/token.h"
#include "load/loader.h"
#include "load/names.h"
#include "load/pool.h"

#define MOST_DEPTH 10000
#define MOST_ATTRIBUTES 10000
#define LONG_TEXT 512

/* What the parser is being given: new text, or what it needs before that. */
typedef enum { FEEDING_TEXT, FEEDING_PROLOG, FEEDING_OPENING, FEEDING_AGAIN } Feeding;

/* The first thing that went wrong. It waits until the nodes before it have been walked. */
typedef struct {
    Problem problem;
    uint64_t offset;
    Buffer detail;
    bool is_in_entity;
    bool is_in_opening;
    Node *unclosed, *sibling; /* for UNCLOSED: an element, and the first that it has swallowed */
} Failure;

/* The warning for something that was mended. */
typedef struct {
    uint64_t offset;
    Problem problem;
    char detail[36];
} Mend;

typedef struct {
    Text *text;
    const LoadOptions *options;
    Expansion *expansion;

    xmlParserCtxt *parser;
    Arena parser_arena;
    Names *names;
    int names_at_start;
    size_t declared_attributes;
    Buffer declaration, doctype; /* what the parser has had of a prolog */
    Feeding feeding;
    bool has_outer;  /* the parser is within the element that we put around every root */
    bool is_in_step; /* it has had the last document to its very end, and no more */
    uint64_t fed;    /* the offset in the text up to which the parser has it */
    size_t block_size;
    uint64_t prose_until; /* more long texts are expected up to here */
    uint64_t prose_end;   /* where the last block ended, if that was within one */

    Pool pool;
    Node outer;
    Node *current; /* the innermost element that has not ended */
    Node *last;    /* the document ends when this is `current` again */
    size_t depth, namespace_count;
    bool is_stopped; /* by a failure, or at the end of the document */
    Failure failure;

    /* Characters gather at the end of the pool, behind room for their node. */
    struct {
        size_t size;
        uint64_t offset;
    } run;

    /* The end of the last tag, comment or instruction. */
    struct {
        uint64_t offset, expanded;
        size_t run_size;
    } boundary;

    Node *held;        /* the outermost element that is being held, if there is a deadline */
    uint64_t deadline; /* past this offset, it is too big */

    /* Damage. */
    uint64_t high_water; /* the furthest boundary that parsing has gone back from */
    uint64_t calm_from;  /* no checkpoint lies before this */
    TagScan scan;
    uint64_t mends_until;
    struct {
        uint64_t end;
        uint32_t size;
        bool has_controls, is_guarded;
    } patched; /* the token that is being fed in another form */
    Buffer patch;
    Scanner scanner;
    VECTOR(Mend) mends;
    Wound *wounds, *last_wound; /* oldest first */
} Builder;

static inline Node *parent_of(const Node *node)
{
    return (Node *)node->xml.parent;
}

static inline Str qualified_name(const Node *element)
{
    return element_name(&element->xml)->qualified;
}

/* With --keep-going an element waits until this much sound text follows it, since a start tag that
 * is missing shows only at its end tag. */
static inline size_t hindsight(const LoadOptions *options)
{
    return options->keeps_going ? options->hold / 4 : 0;
}

void builder_install(xmlSAXHandler *handler);

/* Appends an empty element to the current one, and leaves that current. */
Node *builder_add_element(Builder *builder, Name *name, uint64_t offset);

/* Ends the current element. */
void builder_close(Builder *builder, uint64_t offset);

/* Sets the deadline by a child of an open element. */
static inline void builder_hold(Builder *builder, Node *element)
{
    builder->held = element;
    builder->deadline = element->is_open ? UINT64_MAX : element->offset + builder->options->hold;
}

/* Makes `offset` the boundary, with no text pending. */
void builder_move_to(Builder *builder, uint64_t offset);

/* Where the start tag of an element begins, whose text has not been dropped. */
uint64_t builder_start_of(Builder *builder, const Node *element);

Place builder_place(Builder *builder, Node *node);

/* The scanner, set for a token within the current element. */
Scanner *builder_scanner(Builder *builder);

/* libxml2 compares each item of a tag or list with each, before it shows us any. */
static inline Problem too_many_items(const Markup *markup)
{
    return markup->kind == MARKUP_DECLARATION ? TOO_MANY_CHOICES : TOO_MANY_ATTRIBUTES;
}

/* Callbacks get a parser, which within an entity may not be the builder's own. */
static inline Builder *builder_of(void *parser)
{
    return ((xmlParserCtxt *)parser)->_private;
}
