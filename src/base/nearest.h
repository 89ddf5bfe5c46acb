/* Finding the name that a misspelt one was meant to be. */
#pragma once

#include "base/str.h"

typedef struct {
    Str name;
    Str best; /* borrowed from the offers; nothing while none is near enough */
    size_t distance;
} Nearest;

Nearest nearest_make(Str name);

/* Returns whether `candidate` is the best so far. */
bool nearest_offer(Nearest *nearest, Str candidate);

/* `candidates` are names with spaces between. */
void nearest_offer_each(Nearest *nearest, const char *candidates);

/* The nearest of them, or nothing. */
Str nearest_among(Str name, const char *candidates);
