#include "oracle/exact/table.h"

/* With the hash at hand, a search seldom looks at another key, and growing looks at none. */
typedef struct TableSlot {
    uint32_t hash;
    uint32_t number; /* plus 1, or 0 if the slot is free */
} TableSlot;

VectorTable table_new(Arena *arena, size_t width, size_t expected) {
    size_t size = 8;
    while (size < 2 * expected)
        size *= 2;
    return (VectorTable){arena,
                         width,
                         0,
                         size - 1,
                         TAKE(arena, const Int *, size / 2),
                         ZEROED(arena, TableSlot, size)};
}

static TableSlot *slot_of(const VectorTable *table, const Int *key, uint32_t hash) {
    for (size_t at = hash;; at++) {
        TableSlot *slot = &table->slots[at & table->mask];
        if (!slot->number ||
            (slot->hash == hash && vector_equal(table->width, table->keys[slot->number - 1], key)))
            return slot;
    }
}

size_t table_find(const VectorTable *table, const Int *key) {
    uint32_t found = slot_of(table, key, (uint32_t)vector_hash(table->width, key))->number;
    return found ? found - 1 : table->count;
}

static void enlarge(VectorTable *table) {
    VectorTable larger = table_new(table->arena, table->width, 2 * table->count);
    larger.count = table->count;
    memcpy(larger.keys, table->keys, table->count * sizeof *table->keys);
    for (const TableSlot *slot = table->slots; slot <= table->slots + table->mask; slot++)
        if (slot->number)
            *slot_of(&larger, table->keys[slot->number - 1], slot->hash) = *slot;
    *table = larger;
}

size_t table_add(VectorTable *table, const Int *key) {
    if (2 * table->count > table->mask)
        enlarge(table);
    uint32_t hash = (uint32_t)vector_hash(table->width, key);
    TableSlot *slot = slot_of(table, key, hash);
    if (!slot->number) {
        table->keys[table->count++] = key;
        *slot = (TableSlot){hash, (uint32_t)table->count};
    }
    return slot->number - 1;
}
