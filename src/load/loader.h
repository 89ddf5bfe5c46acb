/* Loads an XML document as the walker asks for it, and drops what has been walked. */
#pragma once

#include "load/builder.h"

typedef struct Loader Loader;

/* Lets someone else convert stretches of top-level records. It is called before each block. */
typedef struct Splicer Splicer;
struct Splicer {
    Status (*advance)(Splicer *splicer, Loader *loader);
};

struct Loader {
    Builder builder;
    Reporter *reporter;
    Splicer *splicer;
    uint64_t stop; /* if this lies ahead, a block ends there */

    /* By depth: the document, the open elements, and perhaps the last one that closed. */
    Node **path;
    size_t path_size;
    uint64_t walked; /* the offset of the last node handed out */

    Buffer opening; /* the prolog and the open start tags, with which a new parser can go on */
    size_t block_size;
    int names_at_start;
};

typedef enum {
    LOAD_DOCUMENT, /* to the end of the root */
    LOAD_ELEMENT,  /* one element, inside those that the primer opens */
} LoadExtent;

/* Reads `primer`, then the text from where it stands. It borrows all, and ends with
 * loader_close(), which leaves the text just past the last tag that was walked. */
Loader *loader_open(Text *text, Str primer, LoadExtent extent, Expansion *expansion,
                    Reporter *reporter);
void loader_close(Loader *loader);

/* The parent of the root. */
static inline Node *loader_document(const Loader *loader)
{
    return loader->path[0];
}

Status loader_load_more(Loader *loader);

/* Gives the next child of `parent`, up to its NODE_END, past whatever was left of the last one.
 * An element lives until the call after its next sibling; anything else until the next call. */
static inline Status loader_next(Loader *loader, const Node *parent, Node **child)
{
    Builder *builder = &loader->builder;
    Node *node;

    do {
        while (!builder->first)
            TRY(loader_load_more(loader));
        node = builder->first;
        builder->first = node->next;
        loader->walked = node->offset;
        if (node->kind == NODE_ELEMENT) {
            loader->path[node->depth] = node;
            loader->path_size = node->depth + 1;
        } else if (node->kind == NODE_END) {
            loader->path_size = node->depth;
        }
    } while (node->depth != parent->depth + 1);
    node->text_before.data = builder->characters.data + node->text_start;
    *child = node;
    return OK;
}

/* Where the node starts. */
Place loader_place(Loader *loader, Node *node);

/* For a splicer: whether only the root is open, and libxml2 has been fed just to a record's end. */
bool loader_is_between_records(const Loader *loader);

/* For a splicer: what a parser needs to start between records, or nothing if that is too long. */
Str loader_opening(const Loader *loader);

/* For a splicer that has moved the text on to the end of a later record. */
void loader_resume(Loader *loader);
