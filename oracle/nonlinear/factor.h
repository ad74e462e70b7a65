/* Division and common factors of polynomials in several variables. */
#ifndef ORACLE_NONLINEAR_FACTOR_H
#define ORACLE_NONLINEAR_FACTOR_H

#include "oracle/nonlinear/algebra.h"

/* Whether the divisor, which is not 0, divides exactly. */
bool poly_divide(Algebra *algebra, Poly dividend, Poly divisor, Poly *quotient);

/* With a the divisor's leading coefficient in the variable, the quotient q such that
 * a^steps dividend - q divisor has a lower degree in it than the divisor. */
Poly poly_pseudo_quotient(Algebra *algebra, Poly dividend, Poly divisor, size_t variable,
                          size_t *steps);

/* A primitive common factor, almost always the greatest. It is constant if none is found. */
Poly poly_common_factor(Algebra *algebra, Poly p, Poly q);

/* A primitive proper factor that is repeated or lacks a variable, or else a constant. */
Poly poly_own_factor(Algebra *algebra, Poly poly);

#endif
