/* Finding the ends of elements by counting tags, without parsing. */
#pragma once

#include "text/text.h"

/* The index in `window` just past the last tag that leaves the fewest elements open; 0 if no tag
 * gets back to the depth at the window's start. The window may start within a comment or end within
 * one record, so only parsing proves a cut. */
size_t guess_cut(Str window);
