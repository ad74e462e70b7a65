#include "oracle/exact/table.h"

VectorTable table_new(Arena *arena, size_t width, size_t expected) {
    size_t size = 8;
    while (size < 2 * expected)
        size *= 2;
    return (VectorTable){arena,
                         width,
                         0,
                         size - 1,
                         TAKE(arena, const Int *, size / 2),
                         ZEROED(arena, uint32_t, size)};
}

static uint32_t *slot_of(const VectorTable *table, const Int *key) {
    for (size_t at = vector_hash(table->width, key);; at++) {
        uint32_t *slot = &table->slots[at & table->mask];
        if (!*slot || vector_equal(table->width, table->keys[*slot - 1], key))
            return slot;
    }
}

size_t table_find(const VectorTable *table, const Int *key) {
    uint32_t found = *slot_of(table, key);
    return found ? found - 1 : table->count;
}

size_t table_add(VectorTable *table, const Int *key) {
    if (2 * table->count > table->mask) {
        VectorTable larger = table_new(table->arena, table->width, 2 * table->count);
        for (size_t i = 0; i < table->count; i++)
            table_add(&larger, table->keys[i]);
        *table = larger;
    }
    uint32_t *slot = slot_of(table, key);
    if (!*slot) {
        table->keys[table->count++] = key;
        *slot = (uint32_t)table->count;
    }
    return *slot - 1;
}
