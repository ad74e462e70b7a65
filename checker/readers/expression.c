#include "checker/readers/expression.h"

static Poly addend_poly(Job *job, Addend addend) {
    return addend.poly.terms ? addend.poly : poly_term(&job->scratch, INT(1), addend.monomial);
}

Addend addend_multiply(Job *job, Addend a, Addend b) {
    Arena *arena = &job->scratch;
    Addend product = {.factor = {int_multiply(arena, a.factor.numerator, b.factor.numerator),
                                 int_multiply(arena, a.factor.denominator, b.factor.denominator)}};
    if (a.poly.terms || b.poly.terms)
        product.poly = poly_multiply(&job->ring, arena, addend_poly(job, a), addend_poly(job, b));
    else
        product.monomial = monomial_multiply(&job->ring, a.monomial, b.monomial);
    return product;
}

Addend addend_power(Job *job, Addend base, size_t exponent) {
    if (exponent == 0)
        return addend_of_term((Fraction){INT(1), INT(1)}, 0);
    Addend half = addend_power(job, base, exponent / 2);
    Addend square = addend_multiply(job, half, half);
    return exponent % 2 ? addend_multiply(job, square, base) : square;
}

bool addend_invert(Job *job, Addend *addend) {
    Poly poly = addend_poly(job, *addend);
    Int numerator = int_multiply(&job->scratch, addend->factor.numerator, poly_constant(poly));
    if (!poly_is_constant(poly) || int_is(numerator, 0))
        return false;
    *addend = addend_of_term(fraction_new(&job->scratch, addend->factor.denominator, numerator), 0);
    return true;
}

Expression expression_sum(Job *job, size_t count, const Addend *addends) {
    Arena *arena = &job->scratch;
    Int common = INT(1);
    for (size_t i = 0; i < count; i++)
        common = int_lcm(arena, common, addends[i].factor.denominator);
    for (const Addend *addend = addends; count-- > 0; addend++) {
        Int multiplier = addend->factor.numerator;
        if (!int_is(common, 1))
            multiplier = int_multiply(arena, multiplier,
                                      int_divide(arena, common, addend->factor.denominator));
        if (addend->poly.terms)
            ring_add_poly(&job->ring, arena, multiplier, addend->poly);
        else
            ring_add(&job->ring, arena, addend->monomial, multiplier, INT(1));
    }
    return (Expression){ring_collect(&job->ring, arena), common};
}
