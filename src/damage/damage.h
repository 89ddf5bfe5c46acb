/* The stage for ill-formed XML. It finds the true cause of what libxml2 has refused and, if asked,
 * tells the loader what to mend and what to leave out. It changes only the text, never the tree. */
#pragma once

#include "load/repair.h"
#include "text/text.h"

typedef struct {
    bool keeps_going;  /* damage is left out, and loading goes on */
    bool mends;        /* but first, what has one plain meaning is mended */
    size_t hold_limit; /* the loader's: an element that takes more text than this is big */
    Dialect dialect;
} DamageOptions;

/* Borrows all. End with damage_close(). */
Repairer *damage_open(Text *text, const DamageOptions *options);
void damage_close(Repairer *repairer);

/* The content of the last element whose tags were scanned and found to match; or nothing. A new
 * repairer for a later slice can be told of it, and then need not scan past that slice. */
Span damage_sound_span(const Repairer *repairer);
void damage_assume_sound(Repairer *repairer, Span span);
