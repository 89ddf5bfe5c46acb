/* Finding the ends of elements by counting tags, without parsing. */
#pragma once

#include "text/text.h"

/* The index in `window` just past the last tag that leaves the fewest elements open; 0 if no tag
 * gets back to the depth at the window's start. The window may start within a comment or end within
 * one record, so only parsing proves a cut. */
size_t guess_cut(Str window);

typedef struct {
    enum { END_TAG_FOUND, END_TAG_FAR, END_TAG_MISSING } outcome;
    Str name; /* valid until the next peek */
    uint64_t end;
} EndTag;

/* The next end tag from `offset` on that closes no element opened there, if it is before `limit`.
 */
EndTag find_end_tag(Text *text, uint64_t offset, uint64_t limit);
