/* Rigorous bounds without an exact optimum. Floating point chooses multipliers for the rows, and
 * their prices are then computed exactly, so a method can fail but cannot be wrong. */
#ifndef ORACLE_LP_BOUNDS_BOUNDS_H
#define ORACLE_LP_BOUNDS_BOUNDS_H

#include "oracle/lp/solver.h"

/* Prices of the cost, which last until the next solve. They bound it only if program_least says so,
 * and their values may be NULL. The cost has been loaded, and for the first two also solved. */
typedef Rationals BoundMethod(Solver *solver, const Int *cost);

/* Neumaier and Shcherbina's SafeBound, and Jansson's ErrorBound. */
BoundMethod bound_by_rounding, bound_by_perturbing;

/* Fourier-Motzkin elimination in doubles, and Coho's simplex method on intervals. */
BoundMethod bound_by_elimination, bound_by_intervals;

/* Prices that bound the cost, by the method of the settings; or NULL, to call for the exact solver.
 */
const Int *find_bound(Solver *solver, const Int *cost);

/* The prices that are 0 outside a list of variables. They become the solver's basis. */
Rationals prices_on_support(Solver *solver, const Int *cost, size_t count, const size_t *variables);

static inline bool prices_bound(const Program *program, Rationals prices) {
    return prices.values && program_supports(program, prices.values);
}

#endif
