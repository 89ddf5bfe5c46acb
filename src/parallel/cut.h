/* Guessing where a record ends by counting tags, without parsing. Slices and parts both start at
 * such a guess, and both prove it with checkpoint_is_at(). */
#pragma once

#include "text/text.h"

/* The offset just past the last tag in `window` that leaves the fewest elements open; or 0 if no
 * tag gets back to the depth at the window's start. The window may start within a comment or end
 * within one record, so only parsing proves a cut. `copy` is the caller's memory for the text. */
uint64_t guess_cut(Text *text, Span window, Buffer *copy);
