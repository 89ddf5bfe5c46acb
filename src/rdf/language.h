/* Language tags. */
#pragma once

#include "base/arena.h"

/* `tag` trimmed, in lower case and with hyphens for underscores, held by `arena`;
 * or nothing if N-Triples would not take even that. */
Str language_normalize(Arena *arena, Str tag);

/* Whether a normalized tag follows the grammar of BCP 47. */
bool language_is_well_formed(Str tag);
