/* Exact elimination of a variable. Each step needs the signs of some coefficients. If one is not
 * known the step changes nothing and asks for it, and the search splits on it. */
#ifndef ORACLE_NONLINEAR_ELIMINATE_H
#define ORACLE_NONLINEAR_ELIMINATE_H

#include "oracle/nonlinear/goal.h"

typedef struct {
    size_t variable; /* 0 if there is nothing to eliminate */
    Lemma *equality; /* to substitute */
    Lemma *parabola; /* or else to lower in degree; with neither, lower and upper bounds are
                        combined */
    Poly wanted;     /* the sign that is asked for, if it has terms */
    Lemmas removed;  /* the facts that had the variable */
} Elimination;

/* An equality that has a variable linearly, with a constant coefficient. */
Elimination choose_definition(const Goal *goal);

/* The cheapest variable that an equality has linearly or that every fact does, unless that would
 * add more than `growth` facts. With `quadratic`, also one of degree 2. */
Elimination choose_elimination(const Goal *goal, size_t growth, bool quadratic);

/* Returns whether the step is taken. If not, a sign is wanted or a fact has become simpler. */
bool goal_eliminate(Goal *goal, Elimination *elimination);

/* Lowers the degree of one fact by an equality in a single variable. Returns whether it could. */
bool goal_reduce(Goal *goal);

/* Extends a model to the variable. NULL if no rational value is found. */
Int *elimination_extend(Algebra *algebra, const Elimination *elimination, const Int *model);

/* The fact with a lower degree in the variable than the equality, whose leading coefficient in it
 * is a positive multiple of `lead`. */
Lemma *lemma_reduce(Algebra *algebra, Lemma *fact, Lemma *equality, Lemma *lead, size_t variable);

#endif
