/* Feeding the parser what precedes the root of a document. */
#pragma once

#include "load/edits.h"

/* If the prolog is at most the XML declaration that the parser has had, passes it and returns true.
 * The same parser can then read the next document. */
bool pass_known_prolog(Builder *builder);

/* Feeds the rest of the prolog, or fails the builder. `start` is where the document starts. */
void feed_prolog(Builder *builder, uint64_t start, Edits *edits);
