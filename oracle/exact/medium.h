/* vector_cross for entries of a few words. GMP spends most of its time on these in branches on
 * sizes and signs, and in dividing. Here they are computed modulo a fixed power of two. */
#ifndef ORACLE_EXACT_MEDIUM_H
#define ORACLE_EXACT_MEDIUM_H

#include "checker/base/integer.h"

/* The inverse of an odd word modulo 2^64. Each of Newton's steps doubles the correct bits, and
 * 3x xor 2 has five. */
static inline uint64_t word_inverse(uint64_t odd) {
    uint64_t inverse = 3 * odd ^ 2;
    for (int step = 0; step < 4; step++)
        inverse *= 2 - inverse * odd;
    return inverse;
}

/* Returns false, and does nothing, if the numbers are too long. */
bool medium_cross(Arena *arena, size_t width, Int *out, Int a, const Int *x, Int b, const Int *y,
                  Int divisor);

#endif
