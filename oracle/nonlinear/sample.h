/* Guesses at rational models. */
#ifndef ORACLE_NONLINEAR_SAMPLE_H
#define ORACLE_NONLINEAR_SAMPLE_H

#include "oracle/nonlinear/goal.h"

bool lemmas_hold(Algebra *algebra, Lemmas lemmas, const Int *point);

/* The coefficients in one variable, up to `degree` and a positive factor, with the others at the
 * point. */
Int *coefficients_at(Algebra *algebra, Poly poly, size_t variable, const Int *point, size_t degree);

/* The rational roots of that polynomial, whose degree is at most 2. Returns how many there are. */
size_t rational_roots(Algebra *algebra, Poly poly, size_t variable, const Int *point,
                      Fraction roots[2]);

/* Moves the point onto the goal's quadratic equalities. Returns it if it is then a model. */
Int *goal_try(Goal *goal, Int *point);

/* Tries a few simple points of the box. */
Int *goal_sample(Goal *goal);

/* The number of an equality that is alone with its one variable, and has a root in the box but no
 * rational one; or else the number of facts. */
size_t goal_find_irrational(const Goal *goal);

#endif
