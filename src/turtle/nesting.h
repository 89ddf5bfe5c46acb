/* Which blank nodes Turtle can write in [ ] or ( ), and which need a label. */
#pragma once

#include "graph/store.h"

/* A deeper node gets a label, so that the size stays linear and no reader runs out of stack. */
#define DEEPEST_NESTING 16

typedef enum __attribute__((packed)) {
    FORM_PLAIN,     /* no blank node */
    FORM_LABELLED,  /* _:label */
    FORM_ANONYMOUS, /* it is no object, so its statement starts with [] */
    FORM_NESTED,    /* [ ... ], where it is the object */
    FORM_LIST,      /* ( ... ), likewise: the first cell of a proper list */
    FORM_LATER_CELL,
} Form;

/* End with nesting_free(). */
typedef struct {
    const Store *store;
    Form *forms;     /* by term */
    uint8_t *depths; /* by term: how many brackets lie around it, and 1 for its own; or 0 */
    TermId first, rest, nil;
    bool has_blank_in_triple_term;
} Nesting;

/* Borrows an indexed store. */
Nesting nesting_of(const Store *store);
void nesting_free(Nesting *nesting);

/* The first object of a subject and predicate, or ABSENT. It holds for quads in any order. */
TermId first_value(const Store *store, TermId subject, TermId predicate);

#define FOR_EACH_CELL(nesting, head, cell)                                                         \
    for (TermId cell = (head); (cell) != (nesting)->nil;                                           \
         (cell) = first_value((nesting)->store, cell, (nesting)->rest))

static inline TermId item_of_cell(const Nesting *nesting, TermId cell)
{
    return first_value(nesting->store, cell, nesting->first);
}
