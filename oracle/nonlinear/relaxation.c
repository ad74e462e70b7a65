#include "oracle/nonlinear/relaxation.h"

#include "oracle/nonlinear/sample.h"
#include "oracle/nonlinear/satisfy.h"

Method linearization_method(const Prover *prover) {
    Method method = prover->settings.method;
    return method == METHOD_INTERVALS || method == METHOD_BERNSTEIN || method == METHOD_HANDELMAN
               ? method
               : METHOD_AUTO;
}

static size_t hidden_index(const Relaxation *relaxation, Monomial monomial) {
    size_t index = 0;
    while (index < relaxation->hidden && relaxation->monomials[index] != monomial)
        index++;
    return index;
}

bool relaxation_has_monomials(const Relaxation *relaxation, Poly poly) {
    FOR_EACH (const Term, term, poly.terms, poly.count)
        if (term->monomial & COMPOUND &&
            hidden_index(relaxation, term->monomial) == relaxation->hidden)
            return false;
    return true;
}

void relaxation_add(Relaxation *relaxation, Lemma *lemma) {
    Algebra *algebra = relaxation->algebra;
    Poly poly = lemma->poly;
    if (poly_is_constant(poly) && !lemma_is_absurd(lemma))
        return;
    algebra_spend(algebra, (relaxation->facts.count + poly.count * relaxation->hidden) / 8);
    for (size_t i = 0; i < relaxation->facts.count; i++) {
        const Lemma *old = relaxation->facts.items[i];
        if (old->relation == lemma->relation && poly_equal(old->poly, poly))
            return;
    }
    lemmas_add(algebra, &relaxation->facts, lemma);
    for (size_t i = 0; i < poly.count; i++) {
        Monomial monomial = poly.terms[i].monomial;
        if (!(monomial & COMPOUND) || hidden_index(relaxation, monomial) < relaxation->hidden)
            continue;
        relaxation->monomials = ROOM_FOR_ONE(algebra->arena, relaxation->monomials,
                                             relaxation->hidden, &relaxation->hidden_capacity);
        relaxation->monomials[relaxation->hidden++] = monomial;
    }
}

Relaxation relaxation_new(const Goal *goal, Method method, size_t most) {
    Relaxation relaxation = {goal->algebra, goal};
    Lemmas given = goal_lemmas(goal);
    for (size_t i = 0; i < given.count; i++)
        relaxation_add(&relaxation, given.items[i]);
    relaxation.given = relaxation.facts.count;
    relaxation.most = relaxation.given + most;
    bool all = method == METHOD_AUTO;
    if (all || method == METHOD_HANDELMAN)
        add_tangents(&relaxation);
    if (all || method == METHOD_INTERVALS)
        add_interval_products(&relaxation);
    if (all || method == METHOD_HANDELMAN)
        add_handelman_products(&relaxation);
    if (all || method == METHOD_BERNSTEIN)
        add_bernstein_products(&relaxation, all ? 0 : 2);
    return relaxation;
}

System relaxation_system(const Relaxation *relaxation) {
    Algebra *algebra = relaxation->algebra;
    size_t hidden = relaxation->hidden;
    size_t width = hidden + algebra->width;
    algebra_spend(algebra, relaxation->facts.count * width);
    System system = system_new(width, ZEROED(algebra->arena, Monomial, width));
    for (size_t j = 1; j < width; j++)
        system.columns[j] =
            j <= hidden ? relaxation->monomials[j - 1] : algebra->variables[j - hidden];
    for (size_t i = 0; i < relaxation->facts.count; i++) {
        const Lemma *fact = relaxation->facts.items[i];
        Int *values = ZEROED(algebra->arena, Int, width);
        FOR_EACH (const Term, term, fact->poly.terms, fact->poly.count)
            values[system_column(&system, term->monomial)] = term->coefficient;
        system_add(algebra->prover, &system, (Row){values, fact->relation});
    }
    return system;
}

Int *point_within(Algebra *algebra, const System *system, const Int *point) {
    Int *own = TAKE(algebra->arena, Int, algebra->width);
    for (size_t x = 0; x < algebra->width; x++)
        own[x] = point[system_column(system, algebra->variables[x])];
    vector_make_primitive(algebra->arena, algebra->width, own);
    return own;
}

Int *goal_relax(Goal *goal, Method method, size_t rounds) {
    enum { MOST_PRODUCTS = 200, MOST_CUTS = 8 };
    Algebra *algebra = goal->algebra;
    Relaxation relaxation = relaxation_new(goal, method, MOST_PRODUCTS);
    for (;;) {
        System system = relaxation_system(&relaxation);
        Combination conflict;
        const Int *point = satisfy_counted(algebra, &system, &conflict);
        if (!point) {
            goal->absurd = lemma_combination(algebra, relaxation.facts.items, conflict);
            return NULL;
        }
        Int *model = goal_try(goal, point_within(algebra, &system, point));
        if (model || rounds-- == 0 || !relaxation_cut(&relaxation, &system, point, MOST_CUTS))
            return model;
    }
}
