/* The lifts of a projection with many hidden variables, each from the sparse solver. */
#include "checker/exactness/exactness.h"
#include "oracle/domain/converse/converse.h"
#include "oracle/lp/queries.h"

/* The goals in the hidden variables, with the others fixed at a generator. */
static Formula *fibre_over(Prover *prover, const Claim *claim, Poly generator) {
    Arena *arena = &prover->arena;
    Ring *ring = &prover->job->ring;
    bool closed =
        int_is(poly_dot(arena, generator, poly_term(arena, INT(1), claim->converse->marker)), 0);
    Formula **atoms = TAKE(arena, Formula *, claim->goals->count);
    for (size_t i = 0; i < claim->goals->count; i++) {
        const Formula *goal = claim->goals->parts[i];
        ring_add(ring, arena, 0, poly_dot(arena, goal->poly, generator), INT(1));
        for (size_t k = 0; k < goal->poly.count; k++) {
            Term term = goal->poly.terms[k];
            if (term.monomial && claim_hides(claim, term.monomial))
                ring_add(ring, arena, term.monomial, term.coefficient, INT(1));
        }
        atoms[i] = ZEROED(arena, Formula, 1);
        atoms[i]->kind = closed && goal->kind == POSITIVE ? NONNEGATIVE : goal->kind;
        atoms[i]->poly = ring_collect(ring, arena);
    }
    return junction_new(arena, ALL_OF, claim->goals->count, atoms);
}

bool prove_lifts_sparsely(Domain *domain) {
    Prover *prover = &domain->prover;
    Arena *arena = &prover->arena;
    const Claim *claim = &mirror_checker(domain)->claim;
    Operation operation = claim->statement->operation;
    if ((operation != OP_PROJECT && operation != OP_ELIMINATE) ||
        !lp_is_large(prover, claim->goals))
        return false;
    const Formula *generators = claim->converse->generators;
    for (size_t k = 0; k < generators->count; k++) {
        Arena mark = *arena;
        Point point =
            lp_find_point(prover, fibre_over(prover, claim, generators->parts[k]->poly)).point;
        Int *numbers = TAKE(arena, Int, 3 * point.count + 1);
        size_t count = 0;
        numbers[count++] = point.count ? point.values[0] : INT(1); /* none only under sabotage */
        for (size_t variable = 1; variable < point.count; variable++) {
            if (int_is(point.values[variable], 0))
                continue;
            numbers[count++] = point.values[variable];
            numbers[count++] = INT(1);
            numbers[count++] = INT(variable);
        }
        prover_step(prover, (Step){POLYCERT_LIFT, 0, NULL, count, numbers});
        arena_rewind(arena, mark);
    }
    return true;
}
