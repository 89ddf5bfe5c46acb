#include "base/id_set.h"

#define FIRST_SLOT_COUNT 64
TUNING_SIZE(KEPT_SLOT_COUNT, 4096, 1);

/* A fingerprint of zeros marks a free slot, so no ID may have one. */
static bool is_free(Fingerprint slot)
{
    return !slot.words[1];
}

/* The slot is chosen by the top bits, so that slots are in the same order at any size. */
static size_t home_of(const IdSet *set, Fingerprint id)
{
    return (size_t)((id.words[0] >> 32) * set->slot_count >> 32);
}

static Fingerprint *probe(const IdSet *set, Fingerprint id)
{
    for (size_t at = home_of(set, id);; at++) {
        Fingerprint *slot = &set->slots[at & (set->slot_count - 1)];

        if (is_free(*slot) || (slot->words[0] == id.words[0] && slot->words[1] == id.words[1]))
            return slot;
    }
}

static void reserve(IdSet *set, size_t count)
{
    IdSet old = *set;

    while (count > set->slot_count / 4 * 3)
        set->slot_count = MAX(2 * set->slot_count, FIRST_SLOT_COUNT);
    if (set->slot_count == old.slot_count)
        return;
    if (set->slot_count > UINT32_MAX)
        out_of_memory();
    set->slots = allocate_table(set->slot_count * sizeof(Fingerprint));
    for (size_t i = 0; i < old.slot_count; i++)
        if (!is_free(old.slots[i]))
            *probe(set, old.slots[i]) = old.slots[i];
    free(old.slots);
}

bool id_set_add(IdSet *set, Fingerprint id)
{
    id.words[1] |= 1;
    reserve(set, set->count + 1);

    Fingerprint *slot = probe(set, id);
    if (!is_free(*slot))
        return false;
    *slot = id;
    set->count++;
    return true;
}

size_t id_set_overlap(IdSet *set, const IdSet *other)
{
    size_t count = 0;

    if (!other->count)
        return 0;
    reserve(set, set->count + other->count);
    for (size_t i = 0; i < other->slot_count; i++)
        __builtin_prefetch(&set->slots[home_of(set, other->slots[i])]);
    for (size_t i = 0; i < other->slot_count; i++)
        count += !is_free(other->slots[i]) && !is_free(*probe(set, other->slots[i]));
    return count;
}

void id_set_merge(IdSet *set, const IdSet *other)
{
    for (size_t i = 0; other->count && i < other->slot_count; i++)
        if (!is_free(other->slots[i]))
            id_set_add(set, other->slots[i]);
}

void id_set_clear(IdSet *set)
{
    if (set->slot_count > KEPT_SLOT_COUNT)
        id_set_free(set);
    else if (set->count)
        memset(set->slots, 0, set->slot_count * sizeof(Fingerprint));
    set->count = 0;
}

void id_set_free(IdSet *set)
{
    free(set->slots);
    *set = (IdSet){0};
}
