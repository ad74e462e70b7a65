/* The converse of an operator: the result lies within the true one. spec/exactness.md has the
 * proofs. Rows that were kept take no part in it. */
#ifndef CHECKER_EXACTNESS_EXACTNESS_H
#define CHECKER_EXACTNESS_EXACTNESS_H

#include "checker/claims/claim.h"

/* The coordinate that measures how strictly a generator satisfies the strict rows. */
enum { MARGIN = PRIMED };

typedef struct Converse {
    Formula *fresh;    /* the rows of the result that were not kept */
    bool inhabited[2]; /* each operand of a hull, as points have shown */
    bool *touched;     /* by row of the result: it vanishes at such a point, or is a strict facet */
    Formula *generators; /* of the fresh rows; then it is these that must be met, by lifts */
    Monomial marker;     /* is positive in a generator whose lift must be strict */
} Converse;

/* An atom also stands for a vector: a line if its relation is =, and otherwise a ray. This makes
 * the lines and then the extreme rays of the cone of vectors x with v . x = 0 for each line v and
 * v . x >= 0 for each ray, in the space of the monomials m with axes[m]. It makes nothing else. */
Formula *dual_cone(Checker *checker, const bool *axes, const Formula *vectors);

/* Marks the monomials of the rows in a table that it makes if `marks` is NULL. 1 is marked. */
bool *mark_monomials(Checker *checker, bool *marks, const Formula *rows);

/* Lists the atoms of a nested conjunction as made, without the parts marked in `skipped`. */
void list_atoms(Checker *checker, Formula *formula, const bool *skipped);

/* In the first phase goals are met. The others set them, for a hull and a list of generators. */
extern Phase meeting_goals, settling_hull, listing_facets;

#endif
