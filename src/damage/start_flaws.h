/* The flaws before the root's content that have one plain meaning. */
#pragma once

#include "damage/plan.h"

typedef struct {
    Cause cause; /* its problem is NO_PROBLEM if there is no such flaw */
    Problem warning;
    Span span;
    bool lacks_bracket; /* the span is read with a ">" after it; otherwise it is dropped */
} StartFlaw;

/* For the token at `offset`, which libxml2 has refused before any element began. */
StartFlaw find_start_flaw(Scanner *scanner, uint64_t offset);
