/* A piece of space in the few variables of some polynomials. Its linear facts grow until they
 * enclose the solutions closely. Every stage may be cut short, and leaves a sound result. */
#ifndef ORACLE_LINEARIZE_CELL_H
#define ORACLE_LINEARIZE_CELL_H

#include "oracle/nonlinear/relaxation.h"
#include "oracle/polyhedra/cone.h"

typedef struct {
    Goal goal;
    bool *reached;  /* at 2 * variable + side: a solution is known at that end of the box */
    uint64_t until; /* no stage starts once the algebra has done this much work */
} Cell;

Cell cell_empty(Algebra *algebra, uint64_t until);

/* The polynomials, the bounds that an open system gives their variables, and its rows that have no
 * others. */
Cell cell_new(Algebra *algebra, const System *system, Lemmas polynomials, uint64_t budget);

static inline bool cell_goes_on(const Cell *cell) {
    return !cell->goal.absurd && cell->goal.algebra->work < cell->until;
}

/* The linear facts, as an open and minimal system. */
System cell_system(const Cell *cell);

/* The generators of that system's closure, to be cleared by the caller. Rows are left out once
 * there are too many. Fails if it is empty. */
enum { MOST_GENERATORS = 512 };
bool cell_generators(const Cell *cell, Cone *cone);

/* Counts the work of exact pivots, and tells whether a few programs of some size are affordable. */
void cell_pay(const Cell *cell, const System *system, size_t pivots);
bool cell_can_pay(const Cell *cell, size_t columns, size_t rows);

/* The stages. */

/* Runs the others, splits the cell where that gains precision, and gives the result. */
System cell_enclose(Cell cell);

/* Replaces the part of each polynomial that is not linear by a constant bound. */
void cell_intervalize(Cell *cell);

/* Takes the bounds from an open system that has the cell's variables, by linear programs. If that
 * is a relaxation's system, tangent cuts are added at the optima. */
void cell_bound(Cell *cell, const System *system, Relaxation *relaxation);

/* Moves the bounds that are not reached, by refuting what lies beyond a simple number, and
 * finds the signs of linear factors in the same way. */
void cell_shave(Cell *cell);

/* Adds facets of the projection of an open system whose last columns are the cell's. If that is a
 * relaxation's system, tangent cuts are added where they touch it. */
void cell_project(Cell *cell, const System *system, Relaxation *relaxation);

/* A primitive polynomial on whose sign to split, or 0. The cell lies below `depth` splits. */
Poly cell_choose_split(const Cell *cell, Method method, size_t depth);

#endif
