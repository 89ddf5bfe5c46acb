/* Which nodes and text stay in memory. Memory is freed in the order in which it was filled, so an
 * element that is handed out open is retained: it stays while its children come and go. */
#pragma once

#include "load/builder.h"

typedef struct {
    Builder *builder;
    uint64_t walked; /* the text before this offset has been handed out, and is no longer needed */
    Node *innermost; /* of the retained elements, or else the builder's `outer` */
    size_t depth;    /* how many are retained */
    uint64_t released_count; /* so far; while it stays the same, a retained element stays valid */
} Lifetimes;

static inline Lifetimes lifetimes_make(Builder *builder)
{
    return (Lifetimes){.builder = builder, .innermost = &builder->outer};
}

/* Keeps an open element that is being handed out. */
void lifetimes_retain(Lifetimes *lifetimes, Node *element);

/* Lets go of the retained elements within `parent`. */
void lifetimes_release_within(Lifetimes *lifetimes, const Node *parent);

/* Takes the first child of an open element out of the tree. It can be read until it is released. */
void lifetimes_detach(Lifetimes *lifetimes, Node *child);
void lifetimes_release(Lifetimes *lifetimes, Node *child);

/* Frees the nodes and the text that have been walked. It keeps `parent`, the elements around it,
 * and the children that are still to be handed out. */
void lifetimes_sweep(Lifetimes *lifetimes, Node *parent);
