/* Arithmetic on fractions. Results are in lowest terms. */
#ifndef CHECKER_BASE_FRACTION_H
#define CHECKER_BASE_FRACTION_H

#include "checker/base/integer.h"

static inline Fraction fraction_product(Arena *arena, Fraction a, Fraction b) {
    return fraction_new(arena, int_multiply(arena, a.numerator, b.numerator),
                        int_multiply(arena, a.denominator, b.denominator));
}

static inline Fraction fraction_sum(Arena *arena, Fraction a, Fraction b) {
    return fraction_new(arena,
                        int_add(arena, int_multiply(arena, a.numerator, b.denominator),
                                int_multiply(arena, b.numerator, a.denominator)),
                        int_multiply(arena, a.denominator, b.denominator));
}

#endif
