/* Sparse matrices of integers, and vectors of fractions. */
#ifndef ORACLE_LP_EXACT_SPARSE_H
#define ORACLE_LP_EXACT_SPARSE_H

#include "oracle/exact/vector.h"

typedef struct {
    size_t index;
    Int value;
} Coefficient;

typedef struct {
    size_t count;
    Coefficient *items;
} Sparse;

/* The same entries by row and by column. */
typedef struct {
    size_t height, width;
    Sparse *rows, *columns;
} SparseMatrix;

/* Numerators over one positive denominator. */
typedef struct {
    Int *values;
    Int denominator;
} Rationals;

#define NO_INDEX SIZE_MAX

/* A fraction that is 0 needs no denominator. */
Rationals rationals_of(Arena *arena, size_t count, const Fraction *fractions);

/* Borrows the rows. */
SparseMatrix sparse_matrix_new(Arena *arena, size_t height, size_t width, Sparse *rows);

/* The rows listed, on the columns listed. */
SparseMatrix sparse_submatrix(Arena *arena, const SparseMatrix *matrix, size_t height,
                              const size_t *rows, size_t width, const size_t *columns);

/* a b + sign * line . x, where the sign is 1 or -1. */
Int sparse_dot(Arena *arena, Int a, Int b, int sign, Sparse line, const Int *x);

#endif
