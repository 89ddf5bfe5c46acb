/* The document tree, as the loader hands it out. */
#pragma once

#include "base/arena.h"
#include "base/place.h"

typedef struct Names Names;
typedef struct PoolPage PoolPage;

/* There is one for each distinct name in use, so what is learnt about it can be kept in it. */
typedef struct {
    Str namespace_iri, prefix, local, qualified;
    const void *rdf_name; /* the walker's, allocated from `arena` */
    Arena *arena;
} Name;

typedef struct {
    Name *name;
    Str value;
} Attribute;

typedef enum { NODE_ELEMENT, NODE_END, NODE_COMMENT, NODE_INSTRUCTION } NodeKind;

/* Character data is no node of its own: it belongs to the node that follows it, and the last
 * child of every element is a NODE_END. libxml2's xmlNode is not used since it has neither
 * columns, long line numbers nor the lengths of strings. */
typedef struct Node Node;
struct Node {
    NodeKind kind;
    uint32_t depth; /* 1 for the root, and for its NODE_END 2 */
    Str text_before;
    Name *name;
    uint64_t offset; /* in the document's text, just past the tag */
    Place place;     /* see loader_place() */

    /* The loader's own. */
    Node *next;
    PoolPage *page;
    size_t text_start;
    uint32_t opening_size;

    uint32_t attribute_count;
    Attribute attributes[]; /* a comment or instruction has its content as the value of one */
};

static inline bool name_is_undeclared(const Name *name)
{
    return name->prefix.size && !name->namespace_iri.size;
}
