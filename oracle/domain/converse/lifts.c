/* A lift solves the goals in the hidden variables, with the others fixed at a generator. Only the
 * constants change from one generator to the next, so one basis serves as the start for all. */
#include "checker/exactness/exactness.h"
#include "oracle/domain/converse/converse.h"
#include "oracle/polyhedra/simplex.h"

static System hidden_part(Domain *domain) {
    Prover *prover = &domain->prover;
    Checker *mirror = (Checker *)mirror_checker(domain);
    const Formula *goals = mirror->claim.goals;
    const bool *marks = mark_monomials(mirror, NULL, goals);
    System fibre = system_new(1, ZEROED(&prover->arena, Monomial, 2 * domain->ranked + 1));
    for (Monomial monomial = 1; monomial < VARIABLE(domain->ranked + 1); monomial++)
        if (marks[monomial] && claim_hides(&mirror->claim, monomial))
            fibre.columns[fibre.width++] = monomial;
    for (size_t i = 0; i < goals->count;
         i++) /* the other variables fall on the constant, for now */
        system_add(
            prover, &fibre,
            (Row){system_densify(prover, &fibre, goals->parts[i]->poly), goals->parts[i]->kind});
    return fibre;
}

FormulaKind lifted_relation(Arena *arena, const Claim *claim, const Formula *goal, Poly generator) {
    if (goal->kind != POSITIVE)
        return goal->kind;
    Poly marker = poly_term(arena, INT(1), claim->converse->marker);
    return int_is(poly_dot(arena, generator, marker), 0) ? NONNEGATIVE : POSITIVE;
}

void send_lift(Prover *prover, const System *fibre, const Int *point) {
    Int *numbers = TAKE(&prover->arena, Int, 3 * fibre->width);
    size_t count = 1;
    numbers[0] = point[0];
    for (size_t j = 1; j < fibre->width; j++) {
        int64_t number = fibre->columns[j] / 4;
        numbers[count] = point[j];
        numbers[count + 1] = INT(1);
        numbers[count + 2] = INT(fibre->columns[j] & PRIMED ? -number : number);
        count += int_is(point[j], 0) ? 0 : 3;
    }
    prover_step(prover, (Step){POLYCERT_LIFT, 0, NULL, count, numbers});
}

void prove_lifts(Domain *domain) {
    Prover *prover = &domain->prover;
    Arena *arena = &prover->arena;
    const Claim *claim = &mirror_checker(domain)->claim;
    prove_bare(prover, POLYCERT_GENERATORS);
    if (prove_lifts_sparsely(domain))
        return;
    const Formula *generators = claim->converse->generators;
    System fibre = hidden_part(domain);
    Simplex simplex;
    simplex_init(&simplex, prover, &fibre, false);
    for (size_t k = 0; k < generators->count; k++) {
        Arena mark = *arena;
        Poly generator = generators->parts[k]->poly;
        for (size_t i = 0; i < fibre.count; i++) {
            const Formula *goal = claim->goals->parts[i];
            fibre.rows[i].values[0] = poly_dot(arena, goal->poly, generator);
            fibre.rows[i].relation = lifted_relation(arena, claim, goal, generator);
        }
        simplex_refresh(&simplex);
        bool found = simplex_satisfy(&simplex, NULL); /* it fails only under sabotage */
        send_lift(prover, &fibre, found ? simplex_point(&simplex) : simplex_vertex(&simplex));
        arena_rewind(arena, mark);
    }
    simplex_clear(&simplex);
}
