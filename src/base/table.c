#include "base/table.h"

#define FIRST_SLOT_COUNT 64

Str table_key(const Table *table, uint32_t number)
{
    size_t start = number ? table->ends.items[number - 1] : 0;

    return (Str){table->keys.data + start, table->ends.items[number] - start};
}

/* The slot that holds `key`, or the free one where it belongs. */
static TableSlot *probe(const Table *table, Str key, uint32_t key_hash)
{
    for (size_t at = key_hash;; at++) {
        TableSlot *slot = &table->slots[at & (table->slot_count - 1)];

        if (!slot->entry ||
            (slot->hash == key_hash && str_equal(table_key(table, slot->entry - 1), key)))
            return slot;
    }
}

static void enlarge(Table *table)
{
    size_t count = table->slot_count ? 2 * table->slot_count : FIRST_SLOT_COUNT;

    if (count > UINT32_MAX)
        out_of_memory();
    if (!table->slots)
        table->secret = hash_random_key();

    TableSlot *slots = allocate_zeros(count, sizeof *slots);
    for (size_t i = 0; i < table->slot_count; i++) {
        size_t at = table->slots[i].hash;

        if (!table->slots[i].entry)
            continue;
        while (slots[at & (count - 1)].entry)
            at++;
        slots[at & (count - 1)] = table->slots[i];
    }
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
}

uint32_t table_intern(Table *table, Str key)
{
    if (table->ends.count >= table->slot_count / 4 * 3)
        enlarge(table);

    uint32_t key_hash = (uint32_t)hash(table->secret, key);
    TableSlot *slot = probe(table, key, key_hash);
    if (!slot->entry) {
        buffer_append(&table->keys, key);
        PUSH(table->ends, table->keys.size);
        *slot = (TableSlot){key_hash, table_count(table)};
    }
    return slot->entry - 1;
}

bool table_add(Table *table, Str key)
{
    uint32_t count = table_count(table);

    return table_intern(table, key) == count;
}

uint32_t table_find(const Table *table, Str key)
{
    const TableSlot *slot =
        table->slots ? probe(table, key, (uint32_t)hash(table->secret, key)) : NULL;

    return slot && slot->entry ? slot->entry - 1 : ABSENT;
}

void table_clear(Table *table)
{
    if (table->slot_count > FIRST_SLOT_COUNT) {
        table_free(table);
    } else if (table->slots) {
        memset(table->slots, 0, table->slot_count * sizeof(TableSlot));
        table->keys.size = table->ends.count = 0;
    }
}

void table_free(Table *table)
{
    free(table->slots);
    free(table->ends.items);
    buffer_free(&table->keys);
    *table = (Table){0};
}
