/* Finding where an element that lacks its end tag should have ended. Until then, the elements that
 * were meant to follow it look like its content. */
#pragma once

#include "damage/outline.h"

/* Ends each such element before the first of those, and gives every item its role and cause.
 * Returns whether it has ended any. */
bool end_unclosed_elements(Outline *outline);
