/* A hash table of integer vectors of one width, which it borrows and numbers from 0. */
#ifndef ORACLE_EXACT_TABLE_H
#define ORACLE_EXACT_TABLE_H

#include "oracle/exact/vector.h"

typedef struct {
    Arena *arena;
    size_t width, count, mask;
    const Int **keys; /* by number */
    struct TableSlot *slots;
} VectorTable;

VectorTable table_new(Arena *arena, size_t width, size_t expected);

/* The number of the key, or `count` if it is absent. */
size_t table_find(const VectorTable *table, const Int *key);

/* The number of the key, which is added if it is absent. */
size_t table_add(VectorTable *table, const Int *key);

#endif
