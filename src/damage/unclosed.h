/* Finding where an element that lacks its end tag should have ended. Until then, the elements that
 * were meant to follow it look like its content.
 *
 * It ends before the first element that seems to follow it: by the grammar, the indentation or the
 * name. A damaged property ends there too, however big the record after it. */
#pragma once

#include "damage/outline.h"

/* Ends each such element before the first of those, and gives every item its role and cause.
 * Returns whether it has ended any. */
bool end_unclosed_elements(Outline *outline);
