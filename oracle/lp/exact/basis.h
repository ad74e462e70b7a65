/* A basis of a program in exact arithmetic. Only its core is factored: the rows whose variables are
 * not basic, on the basic columns. */
#ifndef ORACLE_LP_EXACT_BASIS_H
#define ORACLE_LP_EXACT_BASIS_H

#include "oracle/lp/exact/lifting.h"
#include "oracle/lp/program.h"

typedef struct {
    const Program *program;
    uint8_t *places; /* by variable */
    Arena arena;     /* holds the factors and all results, until the next basis_factor */
    size_t *rows, *columns;
    Lifting core;
} Basis;

/* Unless the places are `trusted` to form a basis, they are changed until they do. Returns
 * whether the basic ones were. */
bool basis_factor(Basis *basis, bool trusted);

/* By variable: the basic solution, and how it moves when one variable that is not basic moves in
 * the direction `sign`. */
Rationals basis_point(Basis *basis);
Rationals basis_direction(Basis *basis, size_t variable, int sign);

/* The prices of a cost that are 0 on the basic variables. */
Rationals basis_prices(Basis *basis, const Int *cost);

/* The prices of the cost 0 that are 0 on the basic variables but one, where they have this sign. */
Int *basis_row(Basis *basis, size_t variable, int sign);

/* 1 if the variable lies below its lower bound, -1 if above its upper one, else 0. */
int basis_violation(Basis *basis, Rationals point, size_t variable);

/* Whether the price of a variable shows that moving it off its place would lower the cost. */
static inline bool basis_improves(const Basis *basis, const Int *prices, size_t variable) {
    return !int_is(prices[variable], 0) && !basis->program->variables[variable].fixed &&
           basis->places[variable] != side_of_price(prices[variable]);
}

/* The first variable for which those hold, or NO_INDEX. */
size_t basis_first_violated(Basis *basis, Rationals point);
size_t basis_first_improving(const Basis *basis, const Int *prices);

#endif
