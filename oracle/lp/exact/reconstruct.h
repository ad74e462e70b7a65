/* From digits in a prime base to the fractions that they approximate p-adically. */
#ifndef ORACLE_LP_EXACT_RECONSTRUCT_H
#define ORACLE_LP_EXACT_RECONSTRUCT_H

#include "oracle/lp/exact/sparse.h"

/* digits[t][i] is digit t of entry i. Entry `count` is a random integer combination of the others,
 * and so has nearly their common denominator. */
typedef struct {
    uint64_t prime;
    size_t count, length;
    uint64_t *const *digits;
} Expansion;

/* A likely answer, which the caller must verify; its values are NULL if more digits are needed. */
Rationals reconstruct(Arena *arena, Expansion expansion);

#endif
