/* The one judge of an IRI. Strict readers refuse a whole file for one that breaks RFC 3987. */
#pragma once

#include "base/arena.h"

/* What is malformed about an absolute IRI, in words; or null. */
const char *iri_flaw(Str iri);

/* The IRI with each character percent-encoded that may not stand where it does. The result is the
 * argument if that is valid, and else is held by `arena`. */
Str iri_make_valid(Arena *arena, Str iri);

/* Any text as an IRI that is valid. Under `is_as_written`, one that N-Triples can spell is kept. */
Str iri_repair(Arena *arena, Str text, bool is_as_written);
