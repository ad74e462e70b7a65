/* Arithmetic on polynomials with rational coefficients, in the job's scratch arena. */
#ifndef CHECKER_READERS_EXPRESSION_H
#define CHECKER_READERS_EXPRESSION_H

#include "checker/readers/job.h"

/* factor * poly, or factor * monomial if poly.terms is NULL. */
typedef struct {
    Fraction factor;
    Monomial monomial;
    Poly poly;
} Addend;

static inline Addend addend_of_term(Fraction factor, Monomial monomial) {
    return (Addend){.factor = factor, .monomial = monomial};
}

static inline Addend addend_of(Expression expression) {
    return (Addend){.factor = {INT(1), expression.denominator}, .poly = expression.poly};
}

static inline Addend addend_negate(Job *job, Addend addend) {
    addend.factor.numerator = int_negate(&job->scratch, addend.factor.numerator);
    return addend;
}

Addend addend_multiply(Job *job, Addend a, Addend b);
Addend addend_power(Job *job, Addend base, size_t exponent);

/* Whether the addend is a constant other than 0; if so it is replaced by its inverse. */
bool addend_invert(Job *job, Addend *addend);

Expression expression_sum(Job *job, size_t count, const Addend *addends);

#endif
