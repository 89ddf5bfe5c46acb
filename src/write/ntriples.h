/* Terms in the syntax of canonical N-Triples 1.2. */
#pragma once

#include "rdf/term.h"

/* How lines are spelt. All zeros gives canonical N-Triples. */
typedef struct {
    bool ascii;
    bool replaces_newlines; /* in literals, by spaces */
    bool count_only;        /* a Writer spells none */
    Str graph;              /* an IRI, for N-Quads */
    Str skolem;             /* an IRI: a blank node is written as that, followed by its label */
} LineStyle;

void ntriples_append_term(Buffer *buffer, const Term *term);

void ntriples_append_line(Buffer *buffer, const Triple *triple, const LineStyle *style);

/* The same from terms that are written out already, of which `graph` may be empty. */
typedef struct {
    Str subject, predicate, object, graph;
} SpeltQuad;

void ntriples_append_spelt_line(Buffer *buffer, SpeltQuad quad, const LineStyle *style);

/* If `text` is a triple term, sets the first three of `parts` to its terms and returns true. */
bool ntriples_split_triple_term(Str text, SpeltQuad *parts);

/* The canonical line, as hashes take it. */
static inline void append_quad_line(Buffer *buffer, Str subject, Str predicate, Str object,
                                    Str graph)
{
    ntriples_append_spelt_line(buffer, (SpeltQuad){subject, predicate, object, graph},
                               &(LineStyle){0});
}
