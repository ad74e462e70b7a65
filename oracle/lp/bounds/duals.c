/* Bounds from the multipliers of the floating-point simplex method. */
#include "oracle/exact/vector.h"
#include "oracle/lp/bounds/bounds.h"
#include "oracle/numeric/convert.h"

/* Multipliers keep PRECISION bits after the point. Costs are perturbed by about 2^-SHRINK. */
enum { PRECISION = 60, SHRINK = 40 };
static const double DEAREST = 1e9, CLEAR_PRICE = 1e-3;

/* The least exponent for which 2^exponent times each rounded multiplier is an integer. */
static long common_exponent(const Revised *lp, long precision) {
    long exponent = 0;
    for (int k = lp->count - lp->height; k < lp->count; k++)
        if (exponent < precision + lp->scales[k] - lp->cost_scale)
            exponent = precision + lp->scales[k] - lp->cost_scale;
    return exponent;
}

/* Adds 2^exponent times the multipliers, which are the change in the rows' prices over 2^shrink. A
 * sum that calls for a missing bound becomes 0. */
static void add_multipliers(const Revised *lp, Arena *arena, Int *y, long exponent, long shrink) {
    for (int i = 0, k = lp->count - lp->height; i < lp->height; i++, k++) {
        double rounded = times_power(lp->prices[k] - lp->given.cost[k], PRECISION);
        long shift = exponent - PRECISION - shrink + lp->cost_scale - lp->scales[k];
        if (rounded != 0 && isfinite(rounded))
            y[i] = int_add(arena, y[i], int_from_double(arena, rounded, (size_t)shift));
        if (!int_is(y[i], 0) && !has_bound(lp->program, (size_t)k, side_of_price(y[i])))
            y[i] = INT(0);
    }
}

static Rationals prices_of(Solver *solver, const Int *cost, const Int *y, Int denominator) {
    return (Rationals){program_prices(solver->program, &solver->basis.arena, cost, denominator, y),
                       denominator};
}

static Rationals rounded_prices(Solver *solver, const Int *cost, long exponent) {
    Arena *arena = &solver->basis.arena;
    Int *y = ZEROED(arena, Int, solver->program->matrix.height);
    add_multipliers(&solver->guess, arena, y, exponent, 0);
    return prices_of(solver, cost, y, int_from_double(arena, 1, (size_t)exponent));
}

/* The bounds of the columns take up whatever the rows leave of the cost. */
Rationals bound_by_rounding(Solver *solver, const Int *cost) {
    return rounded_prices(solver, cost, common_exponent(&solver->guess, PRECISION));
}

/* Sets each cost to the magnified price, less a margin if the variable has just one bound. Optimal
 * prices for that cost leave the true ones clear of the wrong sign. */
static double *perturb(Revised *lp, Arena *arena, Rationals prices) {
    double *margins = TAKE(arena, double, (size_t)lp->count);
    for (size_t k = 0; k < (size_t)lp->count; k++) {
        double price = ratio_to_double((Fraction){prices.values[k], prices.denominator},
                                       lp->scales[k] - lp->cost_scale + SHRINK);
        margins[k] = (has_bound(lp->program, k, AT_LOWER) - has_bound(lp->program, k, AT_UPPER)) *
                     revised_jitter(lp);
        lp->given.cost[k] =
            lp->program->variables[k].fixed ? 0 : clamped(price, DEAREST) - margins[k];
    }
    return margins;
}

static bool lose_margin(Revised *lp, double *margins, int variable) {
    bool had = margins[variable] != 0;
    lp->given.cost[variable] += margins[variable];
    margins[variable] = 0;
    return had;
}

/* A ray shows that the prices of its variables are 0 in any bound, so they can have no margin. */
static bool solve_with_margins(Revised *lp, double *margins) {
    const Scattered *ray = &lp->pivot_column;
    for (int tries = 16 + lp->height / 8; tries > 0; tries--) {
        Outcome outcome = revised_solve(lp);
        if (outcome != UNBOUNDED)
            return outcome == OPTIMAL;
        bool changed = lose_margin(lp, margins, lp->culprit);
        for (int k = 0; k < ray->count; k++)
            if (fabs(ray->values[ray->listed[k]]) > 1e-9)
                changed |= lose_margin(lp, margins, lp->heads[ray->listed[k]]);
        if (!changed)
            break;
    }
    return false;
}

/* Where there is neither a margin nor a pair of bounds, a small price must become exactly 0. The
 * multipliers of the other rows are corrected to that end. */
static Rationals cancel_prices(Solver *solver, const Int *cost, Rationals prices,
                               const double *margins) {
    const Program *program = solver->program;
    const SparseMatrix *matrix = &program->matrix;
    Arena *arena = &solver->basis.arena;
    size_t *rows = TAKE(arena, size_t, matrix->height);
    size_t *columns = TAKE(arena, size_t, matrix->width);
    Int *errors = TAKE(arena, Int, matrix->width);
    size_t height = 0;
    size_t width = 0;
    for (size_t k = 0; k < program->count; k++) {
        bool delicate = margins[k] == 0 && fabs(solver->guess.prices[k]) < CLEAR_PRICE &&
                        !(has_bound(program, k, AT_LOWER) && has_bound(program, k, AT_UPPER));
        if (delicate && k < matrix->width) {
            errors[width] = prices.values[k];
            columns[width++] = k;
        } else if (!delicate && k >= matrix->width) {
            rows[height++] = k - matrix->width;
        }
    }
    Lifting lifting =
        lifting_new(arena, sparse_submatrix(arena, matrix, height, rows, width, columns), 0);
    Rationals change = lifting_solve(&lifting, arena, errors, true);
    Int *y =
        vector_scaled(arena, matrix->height, change.denominator, prices.values + matrix->width);
    for (size_t i = 0; i < height; i++)
        y[rows[i]] = int_add(arena, y[rows[i]], change.values[i]);
    return prices_of(solver, cost, y, int_multiply(arena, prices.denominator, change.denominator));
}

Rationals bound_by_perturbing(Solver *solver, const Int *cost) {
    const Program *program = solver->program;
    Revised *lp = &solver->guess;
    Arena *arena = &solver->basis.arena;
    long exponent = common_exponent(lp, PRECISION + SHRINK);
    Rationals prices = rounded_prices(solver, cost, exponent);
    if (prices_bound(program, prices))
        return prices;
    double *margins = perturb(lp, arena, prices);
    if (!solve_with_margins(lp, margins))
        return (Rationals){0};
    Int *y = prices.values + program->matrix.width;
    add_multipliers(lp, arena, y, exponent, SHRINK);
    for (size_t i = 0, k = program->matrix.width; k < program->count; i++, k++)
        if (margins[k] == 0 && !program->variables[k].fixed && fabs(lp->prices[k]) < CLEAR_PRICE)
            y[i] = INT(0);
    prices = prices_of(solver, cost, y, prices.denominator);
    return prices_bound(program, prices) ? prices : cancel_prices(solver, cost, prices, margins);
}
