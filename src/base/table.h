/* A hash table that numbers strings 0, 1, 2... in order of arrival. One of zeros is empty. */
#pragma once

#include "base/buffer.h"
#include "base/hash.h"

#define ABSENT UINT32_MAX

typedef struct {
    uint32_t hash;
    uint32_t entry; /* the key's number plus one; 0 in a free slot */
} TableSlot;

/* The hash key is random, but the numbers do not depend on it, so output never does. */
typedef struct {
    HashKey secret;
    TableSlot *slots;
    size_t slot_count;
    Buffer keys;
    VECTOR(size_t) ends;
} Table;

static inline uint32_t table_count(const Table *table)
{
    return (uint32_t)table->ends.count;
}

/* The number of `key`, which is copied in if it is new. */
uint32_t table_intern(Table *table, Str key);

/* The same, telling only whether the key was new. */
bool table_add(Table *table, Str key);

/* The number of `key`, or ABSENT. */
uint32_t table_find(const Table *table, Str key);

/* Valid until the next key is added. */
Str table_key(const Table *table, uint32_t number);

/* Forgets the keys, cheaply if there were few. */
void table_clear(Table *table);

void table_free(Table *table);
