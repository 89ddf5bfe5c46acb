/* Terms in the syntax of canonical N-Triples 1.2. */
#pragma once

#include "rdf/term.h"

void ntriples_append_term(Buffer *buffer, const Term *term);

/* The three terms with a space between them. If `skolem` is an IRI, a blank node is written as that
 * IRI followed by its label. */
void ntriples_append_triple(Buffer *buffer, const Triple *triple, Str skolem);

/* A whole line, from terms that are written out already. `graph` may be empty. */
void append_quad_line(Buffer *buffer, Str subject, Str predicate, Str object, Str graph);

/* Escapes the characters outside ASCII in what the buffer holds from `start` on. */
void ntriples_make_ascii(Buffer *buffer, size_t start);
