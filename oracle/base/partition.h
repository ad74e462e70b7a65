/* Disjoint sets of the numbers below a bound. */
#ifndef ORACLE_BASE_PARTITION_H
#define ORACLE_BASE_PARTITION_H

#include "checker/base/arena.h"

static inline size_t *partition_new(Arena *arena, size_t count) {
    size_t *parents = TAKE(arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        parents[i] = i;
    return parents;
}

/* The least member of the item's set. */
static inline size_t partition_find(size_t *parents, size_t item) {
    while (parents[item] != item)
        item = parents[item] = parents[parents[item]];
    return item;
}

static inline void partition_unite(size_t *parents, size_t a, size_t b) {
    a = partition_find(parents, a);
    b = partition_find(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
}

#endif
