#include "oracle/lp/solver.h"

#include "oracle/exact/vector.h"
#include "oracle/lp/elastic.h"

enum { FEW_ROUNDS = 4, MANY_ROUNDS = 12 };

void solver_init(Solver *solver, const Program *program) {
    solver->program = program;
    solver->inhabited = false;
    revised_init(&solver->guess, program);
    solver->basis = (Basis){program, solver->guess.places, arena_new(program->prover->context)};
}

void solver_clear(Solver *solver) {
    arena_clear(&solver->basis.arena);
    revised_clear(&solver->guess);
}

Outcome solver_guess(Solver *solver, const Int *cost) {
    Revised *guess = &solver->guess;
    revised_load(guess, cost);
    Outcome outcome = revised_solve(guess);
    if (outcome != UNDECIDED && !prover_lies(solver->program->prover))
        return outcome;
    revised_ask_glpk(guess);
    return revised_solve(guess);
}

/* For tests: a wrong outcome, or wrong places. */
static Outcome lie(Solver *solver) {
    static const Outcome outcomes[] = {OPTIMAL, NO_POINT, UNBOUNDED, UNDECIDED};
    Prover *prover = solver->program->prover;
    size_t count = solver->program->count;
    for (uint64_t left = prover_random(prover) % 4; left > 0 && count; left--)
        solver->basis.places[prover_random(prover) % count] = (uint8_t)(prover_random(prover) % 4);
    solver->guess.factored = false;
    return count ? outcomes[prover_random(prover) % LENGTH(outcomes)] : UNDECIDED;
}

static bool refutes(Basis *basis, const Int *prices) {
    Fraction least;
    return program_least(basis->program, &basis->arena, prices, &least) &&
           int_sign(least.numerator) > 0;
}

static bool is_ray(const Program *program, const Int *direction) {
    for (size_t k = 0; k < program->count; k++)
        if (!int_is(direction[k], 0) &&
            has_bound(program, k, int_sign(direction[k]) > 0 ? AT_UPPER : AT_LOWER))
            return false;
    return true;
}

/* Sees whether the basis shows what floating point took it to. If the outcome is UNDECIDED, the
 * solution has the point and the prices of the basis. */
static Solution verify(Solver *solver, const Int *cost, Outcome guessed) {
    Basis *basis = &solver->basis;
    size_t culprit = (size_t)solver->guess.culprit;
    int sign = solver->guess.culprit_sign;
    solver->guess.factored &= !basis_factor(basis, false);
    if (guessed == NO_POINT && basis->places[culprit] == BASIC) {
        Int *row = basis_row(basis, culprit, sign);
        if (refutes(basis, row))
            return (Solution){NO_POINT, .prices = {row, INT(1)}};
    }
    Solution solution = {UNDECIDED, basis_point(basis), basis_prices(basis, cost)};
    if (basis_first_violated(basis, solution.point) != NO_INDEX)
        return solution;
    if (basis_first_improving(basis, solution.prices.values) == NO_INDEX) {
        solution.outcome = OPTIMAL;
    } else if (guessed == UNBOUNDED && int_sign(solution.prices.values[culprit]) * sign < 0) {
        solution.ray = basis_direction(basis, culprit, sign);
        solution.outcome = is_ray(solver->program, solution.ray.values) ? UNBOUNDED : UNDECIDED;
    }
    return solution;
}

static Solution refine(Solver *solver, const Int *cost, Outcome guessed, int rounds) {
    Prover *prover = solver->program->prover;
    for (int round = 0;; round++) {
        Solution solution = verify(solver, cost, prover_lies(prover) ? lie(solver) : guessed);
        if (solution.outcome != UNDECIDED || round == rounds)
            return solution;
        prover->counts.exact_fallbacks += !round;
        revised_magnify(&solver->guess, solution.point, solution.prices);
        guessed = revised_solve(&solver->guess);
    }
}

static Solution solve_at_any_price(Solver *solver, const Int *cost) {
    Solution solution = refine(solver, cost, solver_guess(solver, cost), MANY_ROUNDS);
    if (solution.outcome != UNDECIDED)
        return solution;
    solver->guess.factored = false;
    return basis_optimize(&solver->basis, cost);
}

/* NULL if the program has a point. */
static Int *refute_elastically(Solver *solver) {
    const Program *program = solver->program;
    Arena *arena = &solver->basis.arena;
    size_t stretch = program->matrix.width;
    Program elastic = elastic_new(program, arena, solver->guess.scales);
    Solver inner;
    solver_init(&inner, &elastic);
    Solution least = solve_at_any_price(&inner, vector_unit(arena, elastic.count, stretch));
    Int *prices = least.outcome == OPTIMAL && int_sign(least.point.values[stretch]) > 0
                      ? elastic_refutation(program, arena, least.prices.values)
                      : NULL;
    solver_clear(&inner);
    return prices;
}

Solution solver_minimize(Solver *solver, const Int *cost) {
    solver->program->prover->counts.exact_lps++;
    revised_load(&solver->guess, cost);
    Outcome guessed = revised_solve(&solver->guess);
    Solution solution = {UNDECIDED};
    if (guessed != UNDECIDED && !prover_lies(solver->program->prover))
        solution = refine(solver, cost, guessed, guessed == NO_POINT ? 0 : FEW_ROUNDS);
    if (solution.outcome == UNDECIDED && !solver->inhabited) {
        solution.prices = (Rationals){refute_elastically(solver), INT(1)};
        solution.outcome = solution.prices.values ? NO_POINT : UNDECIDED;
    }
    solver->inhabited = solution.outcome != NO_POINT;
    return solution.outcome == UNDECIDED ? solve_at_any_price(solver, cost) : solution;
}
