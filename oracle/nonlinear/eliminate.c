#include "oracle/nonlinear/elimination_steps.h"
#include "oracle/nonlinear/factor.h"
#include "oracle/nonlinear/sample.h"

Lemma *lemma_reduce(Algebra *algebra, Lemma *fact, Lemma *equality, Lemma *lead, size_t variable) {
    if (poly_degrees(algebra, fact->poly)[variable] <
        poly_degrees(algebra, equality->poly)[variable])
        return fact;
    size_t steps = 0;
    Lemma *multiple =
        lemma_multiple(algebra, equality,
                       poly_pseudo_quotient(algebra, fact->poly, equality->poly, variable, &steps));
    for (size_t i = 0; i < steps; i++)
        fact = lemma_product(algebra, fact, lead);
    Int content = poly_content(algebra->arena, poly_leading(algebra, equality->poly, variable));
    return lemma_mix(algebra, int_power(algebra->arena, content, steps), fact,
                     int_negate(algebra->arena, multiple->content), multiple);
}

bool goal_reduce(Goal *goal) {
    Algebra *algebra = goal->algebra;
    FOR_EACH (const GoalFact, own, goal->facts, goal->count) {
        Lemma *equality = own->lemma;
        if (equality->relation != ZERO || own->degrees[0] != 1)
            continue;
        size_t x = poly_some_variable(algebra, equality->poly);
        for (size_t i = 0; i < goal->count; i++) {
            Lemma *fact = goal->facts[i].lemma;
            if (fact == equality || goal->facts[i].degrees[x] < own->degree)
                continue;
            if (int_sign(poly_constant(poly_leading(algebra, equality->poly, x))) < 0)
                equality = lemma_opposite(algebra, equality);
            goal_remove(goal, i);
            goal_add(goal, lemma_reduce(algebra, fact, equality, algebra->one, x));
            return true;
        }
    }
    return false;
}

bool settle_lead(Goal *goal, Elimination *elimination, size_t number) {
    Algebra *algebra = goal->algebra;
    Lemma *fact = goal->facts[number].lemma;
    Expansion expansion = poly_expand(algebra, fact->poly, elimination->variable);
    Poly lead = expansion.coefficients[expansion.degree];
    int sign = goal_sign(goal, lead, NULL);
    if (sign == SIGN_UNKNOWN)
        elimination->wanted = lead;
    if (sign != 0)
        return sign != SIGN_UNKNOWN;
    Lemma *zero = NULL;
    goal_sign(goal, lead, &zero);
    for (size_t k = 0; k < expansion.degree; k++)
        zero = lemma_multiple(algebra, zero, poly_of_variable(algebra, elimination->variable));
    goal_remove(goal, number);
    goal_add(goal, lemma_eliminate(algebra, fact, zero, poly_last(zero->poly).monomial));
    return false;
}

bool settle_linear_leads(Goal *goal, Elimination *elimination) {
    for (size_t i = 0; i < goal->count; i++)
        if (goal->facts[i].degrees[elimination->variable] == 1 &&
            !settle_lead(goal, elimination, i))
            return false;
    return true;
}

Directed directed(const Goal *goal, Lemma *fact, size_t variable) {
    Directed result = {fact};
    result.sign = goal_sign(goal, poly_leading(goal->algebra, fact->poly, variable), &result.lead);
    return result;
}

static Lemma *combine(Algebra *algebra, Directed lower, Directed upper, size_t variable) {
    if (!poly_match(lower.lead->poly, upper.lead->poly)) {
        lower.fact = lemma_product(algebra, lower.fact, upper.lead);
        upper.fact = lemma_product(algebra, upper.fact, lower.lead);
    }
    Monomial cancelled = poly_last(poly_leading(algebra, lower.fact->poly, variable)).monomial;
    return lemma_eliminate(
        algebra, lower.fact, upper.fact,
        monomial_multiply(algebra->ring, cancelled, algebra->variables[variable]));
}

/* Fourier and Motzkin's step, with polynomials for coefficients. */
static bool eliminate_linear(Goal *goal, Elimination *elimination) {
    Algebra *algebra = goal->algebra;
    size_t x = elimination->variable;
    if (!settle_linear_leads(goal, elimination))
        return false;
    Lemmas removed = elimination->removed = goal_take(goal, x);
    Directed *facts = TAKE(algebra->arena, Directed, removed.count);
    for (size_t i = 0; i < removed.count; i++)
        facts[i] = directed(goal, removed.items[i], x);
    for (size_t i = 0; i < removed.count; i++)
        for (size_t k = 0; k < removed.count && facts[i].sign > 0 && !goal->absurd; k++)
            if (facts[k].sign < 0)
                goal_add(goal, combine(algebra, facts[i], facts[k], x));
    return true;
}

bool goal_eliminate(Goal *goal, Elimination *elimination) {
    Algebra *algebra = goal->algebra;
    size_t x = elimination->variable;
    Lemma *equality = elimination->equality;
    if (!equality && !elimination->parabola)
        return eliminate_linear(goal, elimination);
    size_t number = 0;
    while (goal->facts[number].lemma != (equality ? equality : elimination->parabola))
        number++;
    if (!settle_lead(goal, elimination, number))
        return false;
    if (!equality)
        return eliminate_parabola(goal, elimination, number);
    Lemma *lead = NULL;
    if (goal_sign(goal, poly_leading(algebra, equality->poly, x), &lead) < 0)
        equality = lemma_opposite(algebra, equality);
    if (goal->facts[number].degrees[x] == 2)
        return eliminate_root(goal, elimination, equality, lead);
    Lemmas removed = elimination->removed = goal_take(goal, x);
    for (size_t i = 0; i < removed.count && !goal->absurd; i++)
        if (removed.items[i] != elimination->equality)
            goal_add(goal, lemma_reduce(algebra, removed.items[i], equality, lead, x));
    return true;
}

Interval elimination_range(Algebra *algebra, const Elimination *elimination, const Int *model) {
    Interval interval = interval_everything();
    for (size_t i = 0; i < elimination->removed.count; i++) {
        const Lemma *fact = elimination->removed.items[i];
        const Int *line = coefficients_at(algebra, fact->poly, elimination->variable, model, 2);
        if (int_is(line[2], 0) && !int_is(line[1], 0))
            interval_narrow(algebra->arena, &interval, line[1], line[0], fact->relation, NULL);
    }
    return interval;
}

Int *elimination_extend(Algebra *algebra, const Elimination *elimination, const Int *model) {
    size_t x = elimination->variable;
    Lemmas removed = elimination->removed;
    Fraction values[2];
    size_t count = 1;
    if (elimination->parabola)
        return extend_parabola(algebra, elimination, model);
    if (elimination->equality) {
        count = rational_roots(algebra, elimination->equality->poly, x, model, values);
    } else {
        Interval interval = elimination_range(algebra, elimination, model);
        count = !interval_is_empty(algebra->arena, interval);
        values[0] = count ? interval_simplest(algebra->arena, interval) : (Fraction){0};
    }
    while (count-- > 0) {
        Int *point = point_with(algebra, model, x, values[count]);
        if (lemmas_hold(algebra, removed, point))
            return point;
    }
    return NULL;
}
