/* Language tags. */
#pragma once

#include "base/arena.h"

/* `tag` trimmed, with hyphens for underscores and, unless it `keeps_case`, in lower case. It is
 * held by `arena`; or nothing if N-Triples would not take even that. */
Str language_normalize(Arena *arena, Str tag, bool keeps_case);

/* The one judge of a language tag: whether a normalized tag follows the grammar of BCP 47. */
bool language_is_well_formed(Str tag);

/* The private-use tag for an xml:lang that is beyond repair, so that its literals stay distinct:
 * "Portuguese" gives "x-portugue-se". It is held by `arena`. The value must not be blank. */
Str language_make_private(Arena *arena, Str value);
