#include "oracle/lp/exact/sparse.h"

#include "oracle/numeric/convert.h"

Rationals rationals_of(Arena *arena, size_t count, const Fraction *fractions) {
    Rationals x = {ZEROED(arena, Int, count), INT(1)};
    for (size_t k = 0; k < count; k++)
        if (!int_is(fractions[k].numerator, 0))
            x.denominator = int_lcm(arena, x.denominator, fractions[k].denominator);
    for (size_t k = 0; k < count; k++)
        if (!int_is(fractions[k].numerator, 0))
            x.values[k] = int_multiply(arena, fractions[k].numerator,
                                       int_divide(arena, x.denominator, fractions[k].denominator));
    return x;
}

SparseMatrix sparse_matrix_new(Arena *arena, size_t height, size_t width, Sparse *rows) {
    Sparse *columns = ZEROED(arena, Sparse, width);
    for (size_t i = 0; i < height; i++)
        for (size_t k = 0; k < rows[i].count; k++)
            columns[rows[i].items[k].index].count++;
    for (size_t j = 0; j < width; j++)
        columns[j] = (Sparse){0, TAKE(arena, Coefficient, columns[j].count)};
    for (size_t i = 0; i < height; i++) {
        for (size_t k = 0; k < rows[i].count; k++) {
            Sparse *column = &columns[rows[i].items[k].index];
            column->items[column->count++] = (Coefficient){i, rows[i].items[k].value};
        }
    }
    return (SparseMatrix){height, width, rows, columns};
}

SparseMatrix sparse_submatrix(Arena *arena, const SparseMatrix *matrix, size_t height,
                              const size_t *rows, size_t width, const size_t *columns) {
    size_t *places = ZEROED(arena, size_t, matrix->height); /* from 1 */
    for (size_t i = 0; i < height; i++)
        places[rows[i]] = i + 1;
    Sparse *kept = TAKE(arena, Sparse, width);
    for (size_t j = 0; j < width; j++) {
        Sparse whole = matrix->columns[columns[j]];
        kept[j] = (Sparse){0, TAKE(arena, Coefficient, whole.count)};
        for (size_t k = 0; k < whole.count; k++)
            if (places[whole.items[k].index])
                kept[j].items[kept[j].count++] =
                    (Coefficient){places[whole.items[k].index] - 1, whole.items[k].value};
    }
    return (SparseMatrix){height, width, sparse_matrix_new(arena, width, height, kept).columns,
                          kept};
}

/* Small products are below 2^124, so a sum that is below 2^126 has room for one more. */
Int sparse_dot(Arena *arena, Int a, Int b, int sign, Sparse line, const Int *x) {
    mpz_ptr large = arena->context->scratch;
    bool is_large = !int_both_small(a, b);
    Wide small = is_large ? 0 : (Wide)int_small(a) * int_small(b);
    IntView left;
    IntView right;
    if (is_large)
        mpz_mul(large, int_view(&left, a), int_view(&right, b));
    for (const Coefficient *item = line.items; line.count-- > 0; item++) {
        Int value = x[item->index];
        int64_t high = (int64_t)(small >> 64);
        if (int_both_small(item->value, value) && high < SMALL_BOUND && high > -SMALL_BOUND) {
            small += (Wide)(sign * int_small(item->value)) * int_small(value);
            continue;
        }
        if (!is_large)
            mpz_set_ui(large, 0);
        is_large = true;
        (sign > 0 ? mpz_addmul : mpz_submul)(large, int_view(&left, item->value),
                                             int_view(&right, value));
    }
    Int rest = int_from_wide(arena, small);
    if (!is_large)
        return rest;
    if (small)
        mpz_add(large, large, int_view(&left, rest));
    return int_from_mpz(arena, large);
}
