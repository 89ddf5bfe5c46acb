/* Language tags. */
#pragma once

#include "base/arena.h"

/* `tag` trimmed, with hyphens for underscores and, unless it `keeps_case`, in lower case. It is
 * held by `arena`; or nothing if N-Triples would not take even that. */
Str language_normalize(Arena *arena, Str tag, bool keeps_case);

/* The one judge of a language tag: whether a normalized tag follows the grammar of BCP 47. */
bool language_is_well_formed(Str tag);
