/* A term as Turtle spells it. */
#pragma once

#include "turtle/prefixes.h"

/* `term` is in N-Triples. The result is that, or else it is in `scratch`. */
Str turtle_spelling(Buffer *scratch, TurtlePrefixes *prefixes, Str term);
