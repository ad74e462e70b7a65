/* Exact optima of a sparse program. Floating point proposes a basis, and lifting solves it. A wrong
 * one is repaired by iterative refinement, and in the end by exact pivots. */
#ifndef ORACLE_LP_SOLVER_H
#define ORACLE_LP_SOLVER_H

#include "oracle/lp/exact/pivots.h"
#include "oracle/lp/float/revised.h"

/* The two share their places, so each solve starts where the last one ended. */
typedef struct {
    const Program *program;
    Revised guess;
    Basis basis;
    bool inhabited; /* the program is known to have a point */
} Solver;

void solver_init(Solver *solver, const Program *program);
void solver_clear(Solver *solver);

/* The floating-point solve alone. GLPK is asked if the first try gives up. */
Outcome solver_guess(Solver *solver, const Int *cost);

/* Never UNDECIDED. The solution lasts until the next solve, and if it has a point the basis is the
 * one behind it. */
Solution solver_minimize(Solver *solver, const Int *cost);

#endif
