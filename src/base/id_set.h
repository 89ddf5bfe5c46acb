/* A set of very many strings, of which it keeps only 128-bit fingerprints. A set that is all zeros
 * is empty. */
#pragma once

#include "base/hash.h"
#include "base/memory.h"

typedef struct {
    Fingerprint *slots;
    size_t count, slot_count;
} IdSet;

static inline size_t id_set_count(const IdSet *set)
{
    return set->count;
}

/* Returns whether the fingerprint is new. */
bool id_set_add(IdSet *set, Fingerprint id);

/* How many of `other` are in the set already. */
size_t id_set_overlap(IdSet *set, const IdSet *other);

void id_set_merge(IdSet *set, const IdSet *other);

/* Forgets the strings, cheaply if there were few. */
void id_set_clear(IdSet *set);

void id_set_free(IdSet *set);
