/* --keep-going: marking in the tree what damage has spoilt, and going on from the next tag. */
#pragma once

#include "load/errors.h"

/* Returns false if the damage is beyond that. */
bool recover(Builder *builder, const Damage *damage);

/* Whether an element that has just ended could be one that damage has put in the wrong place. */
static inline bool is_in_doubt(const Node *element)
{
    const Node *parent = parent_of(element);

    return parent->first_gap || element->xml._private == parent->xml._private ||
           ((element->attributes & (BIT(RDF_ABOUT) | BIT(RDF_ID))) &&
            (element->role == ROLE_PROPERTY ||
             (parent->role == ROLE_PROPERTY && parent->xml.children != &element->xml)));
}

void examine_doubtful(Builder *builder, Node *element);

/* The same for one that is about to be opened. Returns true if it has failed the builder. */
bool examine_overdue(Builder *builder, Node *element);

/* Settles what is lost in an element that is about to be handed out, and reports that. */
void report_losses(Builder *builder, Reporter *reporter, Node *element);

/* Frees the wounds of the elements that start before `offset`, which must have been handed out. */
void drop_wounds(Builder *builder, uint64_t offset);
