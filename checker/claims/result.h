/* What the checker reports once a statement is verified. */
#ifndef CHECKER_CLAIMS_RESULT_H
#define CHECKER_CLAIMS_RESULT_H

#include "checker/readers/job.h"

typedef enum {
    NO_POINT,  /* empty, infeasible, unsat; a subset or entailment that holds */
    HAS_POINT, /* the opposite, shown by the point */
    OPTIMAL,
    BOUNDED, /* the value bounds the objective, and no more is known */
    UNBOUNDED,
    UNDECIDED
} Outcome;

/* Part of the parameter space. The point is optimal throughout it, or else the ray improves. */
typedef struct {
    Formula *set;
    Point point, ray;
    bool in_set;      /* else the point is known only to lie in the closure */
    Expression value; /* in the parameters */
} Region;

/* A point that does not apply has count 0. */
typedef struct {
    const Statement *statement;
    Outcome outcome;
    bool exact;
    Formula *set;            /* the rows of the (first) operand */
    const Statement *origin; /* print: what made them, if it is known */
    Fraction value;
    bool reached;
    Point point, ray;
    size_t conflict_count; /* an irreducible conflict, as rows of the set */
    const size_t *conflict;
    size_t region_count;
    const Region *regions;
} Result;

#endif
