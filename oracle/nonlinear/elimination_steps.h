/* The kinds of elimination, and what they share. Each returns as goal_eliminate does. */
#ifndef ORACLE_NONLINEAR_ELIMINATION_STEPS_H
#define ORACLE_NONLINEAR_ELIMINATION_STEPS_H

#include "oracle/nonlinear/eliminate.h"

/* Whether the fact's leading coefficient has a known sign that is not 0. If it is 0, the fact loses
 * that term. */
bool settle_lead(Goal *goal, Elimination *elimination, size_t number);
bool settle_linear_leads(Goal *goal, Elimination *elimination);

/* A fact, the sign of its leading coefficient, and the proof of that. */
typedef struct {
    Lemma *fact, *lead;
    int sign;
} Directed;

Directed directed(const Goal *goal, Lemma *fact, size_t variable);

/* What the removed facts that are linear in the variable leave it, with the others at the model. */
Interval elimination_range(Algebra *algebra, const Elimination *elimination, const Int *model);

/* For an equality of degree 2, whose leading coefficient is a positive multiple of `lead`. */
bool eliminate_root(Goal *goal, Elimination *elimination, Lemma *equality, Lemma *lead);

/* For the inequality with that number, whose leading coefficient is settled. */
bool eliminate_parabola(Goal *goal, Elimination *elimination, size_t number);
Int *extend_parabola(Algebra *algebra, const Elimination *elimination, const Int *model);

#endif
