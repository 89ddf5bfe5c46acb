/* Choosing the bytes to hand libxml2 next, around the slow and wrong corners of its push parser,
 * and mending them under --recover. */
#pragma once

#include "load/builder.h"

/* Feeds what precedes the root of a document, to a new parser unless the last one can go on. */
void feed_prolog(Builder *builder, bool may_go_on);

/* Feeds some more, up to `stop` if that is near, or fails the builder. With `root_end`, a block
 * ends where that text does. */
void feed_block(Builder *builder, uint64_t stop, Str root_end);

/* Feeds `bytes` in place of the text from where the parser stands up to `end`. */
void feed_patch(Builder *builder, Str bytes, uint64_t end, bool has_controls);

/* Makes the next stretch of text go through the scanner, which mends it. */
void start_mending(Builder *builder);
