#include "oracle/lp/bounds/bounds.h"

#include "oracle/numeric/convert.h"

/* Elimination comes first with fewer rows than FEW_ROWS, and last with fewer than MANY_ROWS. */
enum { FEW_ROWS = 15, MANY_ROWS = 26 };
static const double LOOSEST = 1e-8;

Rationals prices_on_support(Solver *solver, const Int *cost, size_t count,
                            const size_t *variables) {
    memset(solver->basis.places, BASIC, solver->program->count);
    for (size_t k = 0; k < count; k++)
        solver->basis.places[variables[k]] = AT_LOWER;
    solver->guess.factored = false;
    basis_factor(&solver->basis, false);
    return basis_prices(&solver->basis, cost);
}

/* `optimum` is that of floating point, in its scale. */
static bool is_tight(Solver *solver, Rationals prices, double optimum) {
    Arena *arena = &solver->basis.arena;
    Fraction least;
    if (!prices.values || !program_least(solver->program, arena, prices.values, &least))
        return false;
    least.denominator = int_multiply(arena, least.denominator, prices.denominator);
    return ratio_to_double(least, -solver->guess.cost_scale) >= optimum - LOOSEST * fabs(optimum);
}

/* The order of Wang, Chen, Chen, Fan and Wang, "Making rigorous linear programming practical for
 * program analysis". A bound that is far from the floating-point optimum counts as a failure. */
static const Int *choose_bound(Solver *solver, const Int *cost) {
    size_t rows = solver->program->matrix.height;
    BoundMethod *methods[] = {rows < FEW_ROWS ? bound_by_elimination : NULL, bound_by_rounding,
                              bound_by_perturbing,
                              rows >= FEW_ROWS && rows < MANY_ROWS ? bound_by_elimination : NULL};
    if (solver_guess(solver, cost) != OPTIMAL)
        return NULL;
    double optimum = revised_objective(&solver->guess);
    for (size_t k = 0; k < LENGTH(methods); k++) {
        Rationals prices = methods[k] ? methods[k](solver, cost) : (Rationals){0};
        if (is_tight(solver, prices, optimum))
            return prices.values;
    }
    return NULL;
}

static void warn_of_failure(const Prover *prover) {
    char message[128];
    (void)snprintf(message, sizeof message,
                   "warning: the method %s finds no finite bound; solving exactly",
                   method_name(prover->settings.method));
    if (prover->job->warn)
        prover->job->warn(prover->job->warn_self, message);
}

const Int *find_bound(Solver *solver, const Int *cost) {
    static BoundMethod *const methods[METHOD_COUNT] = {[METHOD_SAFEBOUND] = bound_by_rounding,
                                                       [METHOD_ERRORBOUND] = bound_by_perturbing,
                                                       [METHOD_FLOAT_FM] = bound_by_elimination,
                                                       [METHOD_COHO] = bound_by_intervals};
    const Prover *prover = solver->program->prover;
    Method method = prover->settings.method;
    if (!methods[method])
        return choose_bound(solver, cost);
    bool ready = true;
    if (method == METHOD_SAFEBOUND || method == METHOD_ERRORBOUND)
        ready = solver_guess(solver, cost) == OPTIMAL;
    else
        revised_load(&solver->guess, cost);
    Rationals prices = ready ? methods[method](solver, cost) : (Rationals){0};
    if (prices_bound(solver->program, prices))
        return prices.values;
    warn_of_failure(prover);
    return NULL;
}
