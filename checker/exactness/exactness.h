/* The converse of an operator: the result lies within the true one. spec/exactness.md has the
 * proofs. Rows that were kept take no part in it. */
#ifndef CHECKER_EXACTNESS_EXACTNESS_H
#define CHECKER_EXACTNESS_EXACTNESS_H

#include "checker/claims/claim.h"

/* The coordinate that measures how strictly a generator satisfies the strict rows. */
enum { MARGIN = PRIMED };

typedef struct Converse {
    Formula *fresh;    /* the rows of the result that were not kept */
    Formula *sides[2]; /* the same for the operands of a hull, or else the premises */
    bool inhabited[2]; /* each side, as points have shown */
    bool *touched; /* by row of the result: it vanishes at one of those points, or is a strict facet
                    */
    Formula *generators; /* of the fresh rows; then it is these that must be met, by lifts */
    Monomial marker;     /* is positive in a generator whose lift must be strict */
} Converse;

/* An atom also stands for a vector: a line if its relation is =, and otherwise a ray. This gives
 * the lines and then the extreme rays of the cone of vectors x with v . x = 0 for each line v and
 * v . x >= 0 for each ray, in the space of the monomials m with axes[m]. */
Formula *dual_cone(Checker *checker, const bool *axes, const Formula *vectors);

/* Marks the monomials of the rows in a table that it makes if `marks` is NULL. 1 is marked. */
bool *mark_monomials(Checker *checker, bool *marks, const Formula *rows);

Formula *rows_joined(Checker *checker, const Formula *first, const Formula *second);
Formula *row_alone(Checker *checker, Poly poly); /* poly >= 0, as a conjunction */

/* The steps of a hull or a list of generators, up to the one that sets the goals. */
void hull_converse_step(Checker *checker, const Step *step);

#endif
