#include "oracle/nonlinear/eliminate.h"

#include "oracle/nonlinear/factor.h"
#include "oracle/nonlinear/sample.h"

static Poly leading(Algebra *algebra, Poly poly, size_t variable) {
    Expansion expansion = poly_expand(algebra, poly, variable);
    return expansion.coefficients[expansion.degree];
}

/* Roughly how many terms a substitution makes. */
static size_t substitution_cost(const Goal *goal, const GoalFact *equality, size_t x) {
    size_t cost = 0;
    for (const GoalFact *fact = goal->facts; fact < goal->facts + goal->count; fact++)
        if (fact != equality)
            cost += fact->degrees[x] * fact->degrees[x] * fact->lemma->poly.count;
    return (1 + cost) * equality->lemma->poly.count * equality->degree * equality->degree;
}

Elimination choose_definition(const Goal *goal) {
    Algebra *algebra = goal->algebra;
    Elimination best = {0};
    size_t least = SIZE_MAX;
    for (const GoalFact *fact = goal->facts; fact < goal->facts + goal->count; fact++) {
        Poly poly = fact->lemma->poly;
        for (size_t i = 0; i < poly.count && fact->lemma->relation == ZERO; i++) {
            Monomial monomial = poly.terms[i].monomial;
            size_t x = monomial & COMPOUND ? 0 : algebra->numbers[monomial];
            algebra_spend(algebra, goal->count);
            if (!x || fact->degrees[x] > 1 || substitution_cost(goal, fact, x) >= least ||
                (fact->degree > 1 && !poly_is_constant(leading(algebra, poly, x))))
                continue;
            least = substitution_cost(goal, fact, x);
            best = (Elimination){x, fact->lemma};
        }
    }
    return best;
}

/* Facts of unknown direction are guessed to go half each way. SIZE_MAX if it is not to be done. */
static size_t combination_cost(const Goal *goal, size_t x, size_t growth) {
    Algebra *algebra = goal->algebra;
    size_t counts[] = {end_is_finite(goal->box[x].ends[LOWER]),
                       end_is_finite(goal->box[x].ends[UPPER])};
    size_t terms[] = {counts[LOWER], counts[UPPER]};
    size_t unknown = 0;
    size_t facts = 0;
    for (const GoalFact *fact = goal->facts; fact < goal->facts + goal->count; fact++) {
        if (fact->degrees[x] > 1 || (fact->degrees[x] && fact->lemma->relation == ZERO))
            return SIZE_MAX;
        facts += fact->degrees[x];
    }
    if (!facts)
        return SIZE_MAX;
    for (const GoalFact *fact = goal->facts; fact < goal->facts + goal->count; fact++) {
        if (!fact->degrees[x])
            continue;
        Poly lead = leading(algebra, fact->lemma->poly, x);
        int sign = goal_sign(goal, lead, NULL);
        size_t side = sign == SIGN_UNKNOWN ? unknown++ % 2 : sign < 0;
        counts[side]++;
        terms[side] += fact->lemma->poly.count * lead.count;
    }
    if (counts[LOWER] * counts[UPPER] > counts[LOWER] + counts[UPPER] + growth)
        return SIZE_MAX;
    return (1 + terms[LOWER] * counts[UPPER] + terms[UPPER] * counts[LOWER]) * (1 + 2 * unknown);
}

Elimination choose_elimination(const Goal *goal, size_t growth, bool roots) {
    Algebra *algebra = goal->algebra;
    Elimination best = {0};
    size_t least = SIZE_MAX;
    Arena mark = *algebra->arena;
    for (size_t degree = 1; degree <= 1 + (size_t)roots && !best.variable; degree++) {
        for (size_t x = 1; x < algebra->width; x++) {
            size_t cost = degree == 1 ? combination_cost(goal, x, growth) : SIZE_MAX;
            algebra_spend(algebra, goal->count);
            if (cost < least) {
                least = cost;
                best = (Elimination){x};
            }
            for (const GoalFact *fact = goal->facts; fact < goal->facts + goal->count; fact++) {
                if (fact->lemma->relation != ZERO || fact->degrees[x] != degree ||
                    fact->degrees[0] < 2 || substitution_cost(goal, fact, x) >= least)
                    continue;
                least = substitution_cost(goal, fact, x);
                best = (Elimination){x, fact->lemma};
            }
        }
    }
    arena_rewind(algebra->arena, mark);
    return best;
}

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
    Int content = poly_content(algebra->arena, leading(algebra, equality->poly, variable));
    return lemma_mix(algebra, int_power(algebra->arena, content, steps), fact,
                     int_negate(algebra->arena, multiple->content), multiple);
}

static bool is_known(const Goal *goal, Elimination *elimination, Poly poly) {
    if (goal_sign(goal, poly, NULL) != SIGN_UNKNOWN)
        return true;
    elimination->wanted = poly;
    return false;
}

/* Whether the fact's leading coefficient has a known sign that is not 0. If it is 0, the fact loses
 * that term. */
static bool settle_lead(Goal *goal, Elimination *elimination, size_t number) {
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

/* A fact that is linear in the variable, with what is known of its coefficient. */
typedef struct {
    Lemma *fact, *lead;
    int sign;
} Directed;

static Lemma *combine(Algebra *algebra, Directed lower, Directed upper, size_t variable) {
    if (!poly_match(lower.lead->poly, upper.lead->poly)) {
        lower.fact = lemma_product(algebra, lower.fact, upper.lead);
        upper.fact = lemma_product(algebra, upper.fact, lower.lead);
    }
    Monomial cancelled = poly_last(leading(algebra, lower.fact->poly, variable)).monomial;
    return lemma_eliminate(
        algebra, lower.fact, upper.fact,
        monomial_multiply(algebra->ring, cancelled, algebra->variables[variable]));
}

/* Fourier and Motzkin's step, with polynomials for coefficients. */
static bool eliminate_linear(Goal *goal, Elimination *elimination) {
    Algebra *algebra = goal->algebra;
    size_t x = elimination->variable;
    for (size_t i = 0; i < goal->count; i++)
        if (goal->facts[i].degrees[x] && !settle_lead(goal, elimination, i))
            return false;
    Lemmas removed = elimination->removed = goal_take(goal, x);
    Directed *facts = TAKE(algebra->arena, Directed, removed.count);
    for (size_t i = 0; i < removed.count; i++) {
        facts[i].fact = removed.items[i];
        facts[i].sign = goal_sign(goal, leading(algebra, facts[i].fact->poly, x), &facts[i].lead);
    }
    for (size_t i = 0; i < removed.count; i++)
        for (size_t k = 0; k < removed.count && facts[i].sign > 0 && !goal->absurd; k++)
            if (facts[k].sign < 0)
                goal_add(goal, combine(algebra, facts[i], facts[k], x));
    return true;
}

/* An equality of degree 2 in x, and the case where x is the root at which its derivative, up to
 * sign, is t = slope x + offset > 0. The equality gives t^2 without x. */
typedef struct {
    size_t variable;
    Lemma *equality, *lead, *t;
    int sign; /* of the slope */
} Root;

/* The slope times a fact u x + v is u t + w. Gives u and w. */
static void split_at_root(Algebra *algebra, const Root *root, const Lemma *fact, Poly parts[2]) {
    const Poly *t = poly_expand(algebra, root->t->poly, root->variable).coefficients;
    const Poly *own = poly_expand(algebra, fact->poly, root->variable).coefficients;
    parts[0] = own[1];
    parts[1] = poly_mix(algebra, INT(1), poly_times(algebra, t[1], own[0]), INT(-1),
                        poly_times(algebra, own[1], t[0]));
}

/* |u| t + |w| > 0. If u and w agree in sign, that settles the fact: NULL stands for true.
 * Otherwise it is the fact's conjugate, and their product has t only as t^2. */
static Lemma *without_root(const Goal *goal, const Root *root, Lemma *fact) {
    Algebra *algebra = goal->algebra;
    Poly parts[2];
    Lemma *sizes[2];
    split_at_root(algebra, root, fact, parts);
    int u_sign = goal_sign(goal, parts[0], &sizes[0]);
    bool agree = goal_sign(goal, parts[1], &sizes[1]) == u_sign;
    if (agree && u_sign == root->sign && fact->relation != ZERO)
        return NULL;
    Lemma *positive = lemma_product(algebra, sizes[0], root->t);
    if (parts[1].count) {
        Int content;
        int sign = poly_match(sizes[1]->poly, poly_primitive(algebra, parts[1], &content));
        content = int_multiply(algebra->arena, INT(sign * (agree ? u_sign : -u_sign)), content);
        positive =
            lemma_mix(algebra, poly_content(algebra->arena, parts[0]), positive, content, sizes[1]);
    }
    if (agree)
        return lemma_eliminate(algebra, lemma_product(algebra, fact, root->lead), positive,
                               poly_last(positive->poly).monomial);
    return lemma_reduce(algebra, lemma_product(algebra, fact, positive), root->equality, root->lead,
                        root->variable);
}

static bool eliminate_root(Goal *goal, Elimination *elimination, Root root) {
    Algebra *algebra = goal->algebra;
    size_t x = root.variable;
    for (size_t i = 0; i < goal->count; i++) {
        Lemma *fact = goal->facts[i].lemma;
        if (goal->facts[i].degrees[x] > 1 && fact != elimination->equality) {
            goal_remove(goal, i);
            goal_add(goal, lemma_reduce(algebra, fact, root.equality, root.lead, x));
            return false;
        }
    }
    Poly derivative = poly_derivative(algebra, root.equality->poly, x);
    if (!is_known(goal, elimination, derivative))
        return false;
    root.sign = goal_sign(goal, derivative, &root.t);
    if (root.sign == 0) {
        goal_add(goal, root.t);
        return false;
    }
    for (size_t i = 0; i < goal->count; i++)
        if (goal->facts[i].degrees[x] == 1 && !settle_lead(goal, elimination, i))
            return false;
    Goal rest = goal_copy(goal);
    Lemmas removed = elimination->removed = goal_take(&rest, x);
    for (size_t i = 0; i < removed.count; i++) {
        Poly parts[2];
        if (removed.items[i] == elimination->equality)
            continue;
        split_at_root(algebra, &root, removed.items[i], parts);
        if (!is_known(goal, elimination, parts[1]))
            return false;
    }
    goal_add(&rest, lemma_reduce(algebra, lemma_product(algebra, root.t, root.t), root.equality,
                                 root.lead, x));
    for (size_t i = 0; i < removed.count && !rest.absurd; i++) {
        Lemma *fact = removed.items[i];
        fact = fact == elimination->equality ? NULL : without_root(goal, &root, fact);
        if (fact)
            goal_add(&rest, fact);
    }
    *goal = rest;
    return true;
}

bool goal_eliminate(Goal *goal, Elimination *elimination) {
    Algebra *algebra = goal->algebra;
    size_t x = elimination->variable;
    Lemma *equality = elimination->equality;
    if (!equality)
        return eliminate_linear(goal, elimination);
    size_t number = 0;
    while (goal->facts[number].lemma != equality)
        number++;
    if (!settle_lead(goal, elimination, number))
        return false;
    Lemma *lead = NULL;
    if (goal_sign(goal, leading(algebra, equality->poly, x), &lead) < 0)
        equality = lemma_opposite(algebra, equality);
    if (goal->facts[number].degrees[x] == 2)
        return eliminate_root(goal, elimination, (Root){x, equality, lead});
    Lemmas removed = elimination->removed = goal_take(goal, x);
    for (size_t i = 0; i < removed.count && !goal->absurd; i++)
        if (removed.items[i] != elimination->equality)
            goal_add(goal, lemma_reduce(algebra, removed.items[i], equality, lead, x));
    return true;
}

Int *elimination_extend(Algebra *algebra, const Elimination *elimination, const Int *model) {
    size_t x = elimination->variable;
    Lemmas removed = elimination->removed;
    Fraction values[2];
    size_t count = 1;
    if (elimination->equality) {
        count = rational_roots(algebra, elimination->equality->poly, x, model, values);
    } else {
        Interval interval = interval_everything();
        for (size_t i = 0; i < removed.count; i++) {
            const Int *line = coefficients_at(algebra, removed.items[i]->poly, x, model, 1);
            if (!int_is(line[1], 0))
                interval_narrow(algebra->arena, &interval, line[1], line[0],
                                removed.items[i]->relation, NULL);
        }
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
