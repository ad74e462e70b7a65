/* The lifts of a projection with many hidden variables, each from the sparse solver. */
#include "checker/exactness/exactness.h"
#include "oracle/domain/converse/converse.h"
#include "oracle/lp/queries.h"

/* The goals in the hidden variables, with the others fixed at a generator. */
static Formula *fibre_over(Prover *prover, const Claim *claim, Poly generator) {
    Arena *arena = &prover->arena;
    Ring *ring = &prover->job->ring;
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
        atoms[i]->kind = lifted_relation(arena, claim, goal, generator);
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
    System space = system_new(domain->ranked + 1, TAKE(arena, Monomial, domain->ranked + 1));
    for (size_t variable = 0; variable < space.width; variable++)
        space.columns[variable] = VARIABLE(variable);
    for (size_t k = 0; k < generators->count; k++) {
        Arena mark = *arena;
        Point point =
            lp_find_point(prover, fibre_over(prover, claim, generators->parts[k]->poly)).point;
        /* There is no point only under sabotage. */
        send_lift(prover, &space, point.count ? point.values : vector_unit(arena, space.width, 0));
        arena_rewind(arena, mark);
    }
    return true;
}
