/* dependency() modulo many primes at once, one in each lane of a vector of doubles. */
#ifndef ORACLE_EXACT_MODULAR_H
#define ORACLE_EXACT_MODULAR_H

#include "oracle/exact/vector.h"

/* Solves `height` equations in `count` unknowns, whose minors are below 2^bits. Returns NULL if
 * there are too few primes or one is unlucky, and also if the first count - 1 columns are dependent
 * or do not span the last. */
Int *dependency_by_residues(Arena *arena, size_t count, size_t height, Int *const *equations,
                            size_t bits);

#endif
