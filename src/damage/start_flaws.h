/* The two faults before the root's content that have one plain meaning. */
#pragma once

#include "damage/plan.h"

/* The text from `from` to `to` is read as `with`. */
typedef struct {
    Cause cause; /* its problem is NO_PROBLEM if there is no such fault */
    Problem warning;
    Span span;
    Str with;
} StartFault;

/* For the token at `offset`, which libxml2 has refused before any element began. */
StartFault find_start_fault(Scanner *scanner, uint64_t offset);
