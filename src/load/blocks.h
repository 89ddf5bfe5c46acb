/* Choosing the bytes to hand libxml2 next, around the slow and wrong corners of its push parser. */
#pragma once

#include "load/builder.h"

/* Everything up to the end of the root's start tag. Valid until the text is next peeked at. */
Str block_of_prolog(Builder *builder);

/* About `size` bytes, ending at `stop` at the latest unless one long construct runs past that.
 * Nothing at the end of the text, or if the builder has failed at a limit. */
Str block_of_content(Builder *builder, size_t size, uint64_t stop);

/* Sets `*end` past the CDATA section that `start` lies in, or returns why it has no end. */
Problem find_cdata_end(Text *text, uint64_t start, uint64_t *end);
