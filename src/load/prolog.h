/* Feeding the parser what precedes the root of a document. */
#pragma once

#include "load/edits.h"

/* What the parser has had of a prolog. Its owner frees the buffers. */
typedef struct {
    uint64_t start; /* of the document */
    Buffer declaration, doctype;
} Prolog;

/* If the prolog is at most the XML declaration that the parser has had, passes it and returns true.
 * The same parser can then read the next document. */
bool pass_known_prolog(Builder *builder, const Prolog *prolog);

/* Feeds the rest of the prolog, or fails the builder. */
void feed_prolog(Builder *builder, Prolog *prolog, Edits *edits);
