/* Guessing where a large document can be cut between two top-level records. */
#pragma once

#include "base/str.h"

/* The index in `window` just past the last tag that leaves the fewest elements open, looking no
 * further than the end tag of `root`; 0 if no tag gets back to the depth at the window's start.
 * The window may start within a comment or end within one record, so only parsing proves a cut. */
size_t guess_cut(Str window, Str root);
