/* An inequality that is quadratic in x gives way to one of lower degree, which has the same
 * greatest value on the interval of x: a chord, a tangent at an end, or the value at the vertex.
 * Nothing is lost if no other fact has x. */
#include "oracle/nonlinear/elimination_steps.h"
#include "oracle/nonlinear/sample.h"

/* The sum in which the highest power of x in the second lemma cancels. */
static Lemma *cancel_power(Algebra *algebra, Lemma *fact, Lemma *other, size_t x) {
    Expansion expansion = poly_expand(algebra, other->poly, x);
    Monomial monomial = poly_last(expansion.coefficients[expansion.degree]).monomial;
    for (size_t k = 0; k < expansion.degree; k++)
        monomial = monomial_multiply(algebra->ring, monomial, algebra->variables[x]);
    return lemma_eliminate(algebra, fact, other, monomial);
}

/* Returns NULL if the sign of a slope is wanted. */
static Lemma *above_concave(const Goal *goal, Elimination *elimination, Lemma *lead) {
    Algebra *algebra = goal->algebra;
    size_t x = elimination->variable;
    Lemma *fact = elimination->parabola;
    Poly derivative = poly_derivative(algebra, fact->poly, x);
    Expansion line = poly_expand(algebra, derivative, x);
    for (int side = LOWER; side <= UPPER; side++) {
        End end = goal->box[x].ends[side];
        if (!end.lemma)
            continue;
        Poly slope = poly_mix(algebra, end.value.denominator, line.coefficients[0],
                              end.value.numerator, line.coefficients[1]);
        int sign = goal_sign(goal, slope, NULL);
        if (sign == SIGN_UNKNOWN)
            elimination->wanted = slope;
        if (sign == SIGN_UNKNOWN || sign == (side == LOWER ? 1 : -1))
            continue;
        elimination->wanted = (Poly){0};
        Lemma *square = lemma_product(algebra, end.lemma, end.lemma);
        return cancel_power(algebra, fact, lemma_product(algebra, lead, square), x);
    }
    return elimination->wanted.count ? NULL
                                     : cancel_power(algebra, lemma_product(algebra, fact, lead),
                                                    lemma_square(algebra, derivative), x);
}

bool eliminate_parabola(Goal *goal, Elimination *elimination, size_t number) {
    Algebra *algebra = goal->algebra;
    size_t x = elimination->variable;
    Lemma *fact = elimination->parabola;
    const End *ends = goal->box[x].ends;
    Lemma *lead = NULL;
    Lemma *simpler = algebra->one;
    if (goal_sign(goal, poly_leading(algebra, fact->poly, x), &lead) < 0) {
        simpler = above_concave(goal, elimination, lead);
    } else if (interval_is_bounded(goal->box[x])) {
        Lemma *between = lemma_product(algebra, ends[LOWER].lemma, ends[UPPER].lemma);
        simpler = cancel_power(algebra, fact, lemma_product(algebra, lead, between), x);
    }
    if (!simpler)
        return false;
    Goal before = goal_copy(goal);
    elimination->range = goal->box[x];
    elimination->removed = goal_take(&before, x);
    goal_remove(goal, number);
    goal_add(goal, simpler);
    return true;
}

static Int *moved_to(Algebra *algebra, const Elimination *elimination, const Int *model,
                     Fraction value) {
    Int *point = point_with(algebra, model, elimination->variable, value);
    return lemmas_hold(algebra, elimination->removed, point) ? point : NULL;
}

/* Tries the vertex, and then walks towards each end. */
Int *extend_parabola(Algebra *algebra, const Elimination *elimination, const Int *model) {
    enum { STEPS = 24 };
    size_t x = elimination->variable;
    Fraction vertex[2];
    Int *point = moved_to(algebra, elimination, model, (Fraction){model[x], model[0]});
    if (!point && rational_roots(algebra, poly_derivative(algebra, elimination->parabola->poly, x),
                                 x, model, vertex))
        point = moved_to(algebra, elimination, model, vertex[0]);
    for (int side = LOWER; side <= UPPER && !point; side++) {
        Interval rest = elimination->range;
        if (!rest.ends[side].open)
            point = moved_to(algebra, elimination, model, rest.ends[side].value);
        for (size_t step = 0; step < STEPS && !point; step++) {
            rest.ends[!side] = (End){interval_middle(algebra->arena, rest)};
            point = moved_to(algebra, elimination, model, rest.ends[!side].value);
        }
    }
    return point;
}
