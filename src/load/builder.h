/* Builds nodes in the callbacks of libxml2's push parser, within the limits. */
#pragma once

#include "base/libxml.h"
#include "load/names.h"
#include "load/pool.h"
#include "text/text.h"

#define MOST_DEPTH 10000
#define MOST_OUTER_DEPTH 100 /* more than any primer opens around an element */
#define MOST_ATTRIBUTES 10000
#define LONGEST_BASE (64 * KIB) /* a namespace or base, which is copied into many IRIs */

/* What entities have expanded to in a file, and the offset from which its input is counted. */
typedef struct {
    uint64_t size, origin;
} Expansion;

typedef struct {
    xmlParserCtxt *parser;
    Text *text;
    Pool pool;
    Names *names;
    Node *first, **end; /* the nodes that wait to be walked, in document order */
    Buffer characters;  /* their text, and from `run_start` that of the next one */
    size_t run_start;
    bool follows_return; /* the last piece of a CDATA section ended in a carriage return */

    uint32_t depth;
    uint32_t outer_depth; /* the document is done when an element closes back to this depth */
    uint64_t fed;         /* the offset in the text up to which libxml2 has it */
    uint64_t tag_end;
    uint64_t record_end; /* the last `tag_end` at which only the root was open */
    bool is_priming;     /* libxml2 is reading something other than the text... */
    bool is_replaying;   /* ...whose nodes we have already */
    bool is_ending;      /* libxml2 knows that no more is coming */
    bool is_done;

    Expansion *expansion;
    uint64_t expanded_at_tag;
    size_t declared_attributes;

    /* The first error waits here until the nodes before it have been walked. */
    Problem problem;
    uint64_t problem_offset;
    bool problem_is_in_cdata;
    Buffer detail;
} Builder;

/* Gives the builder a fresh parser. */
void builder_start(Builder *builder);

/* Hands libxml2 the next bytes of the text; none means that the text has ended. */
void builder_feed(Builder *builder, Str bytes);

/* Hands libxml2 XML that is not in the text. */
void builder_prime(Builder *builder, Str primer);

/* How far libxml2 has read. */
uint64_t builder_offset(const Builder *builder);

/* Closes every open element, and with that the document. */
void builder_finish(Builder *builder);

/* Notes the first problem, at the place where libxml2 is. */
void builder_fail(Builder *builder, Problem problem, Str detail);

/* Fails the builder if its parser has gathered too many names. */
void builder_count_names(Builder *builder);

/* The same for a callback, which also stops `parser` if the builder is done. */
void builder_count_names_or_stop(xmlParserCtxt *parser);

void builder_free(Builder *builder);

/* libxml2 compares each item of a tag or list with each, before it shows us any. */
static inline Problem too_many_items(const Markup *markup)
{
    return markup->kind == MARKUP_DECLARATION ? TOO_MANY_CHOICES : TOO_MANY_ATTRIBUTES;
}

/* Callbacks get a parser, which within an entity is not the builder's own. */
static inline Builder *builder_of(void *parser)
{
    return ((xmlParserCtxt *)parser)->_private;
}
