/* Exact solutions of sparse linear systems, by Dixon's p-adic lifting. */
#ifndef ORACLE_LP_EXACT_LIFTING_H
#define ORACLE_LP_EXACT_LIFTING_H

#include "oracle/lp/elimination.h"
#include "oracle/lp/exact/sparse.h"

/* The pivots pick out a square part of the matrix that is not singular. */
typedef struct {
    SparseMatrix matrix;
    uint64_t prime;
    Elimination factors;
} Lifting;

/* Tries primes until one shows the rank that the matrix is known to have at least. */
Lifting lifting_new(Arena *arena, SparseMatrix matrix, size_t least_rank);

/* Solves A x = b, or x A = b if `transposed`, on that part. The other entries of x are 0. */
Rationals lifting_solve(const Lifting *lifting, Arena *arena, const Int *b, bool transposed);

#endif
