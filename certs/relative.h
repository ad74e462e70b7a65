/* Writes the multipliers of a sum relative to those of the sum before it. Neighbouring facets of a
 * projection share all rows but one, and their multipliers are adj(B) a and adj(B) a' for the
 * square matrix B of the shared rows. Modulo det B the adjugate usually has rank one, so there one
 * vector is a multiple of the other, and only short quotients are left to write. */
#ifndef CERTS_RELATIVE_H
#define CERTS_RELATIVE_H

#include "checker/kernel/kernel.h"

enum { FEWEST_RELATIVE = 10 }; /* facts; a shorter sum gains too little */

static inline bool is_long_sum(const Step *step) {
    return step->rule == POLYCERT_SUM && step->fact_count >= FEWEST_RELATIVE &&
           step->number_count == step->fact_count;
}

/* For two long sums whose facts differ in one place: m, t and each q with multiplier
 * q m + (t p mod m), where p is the multiplier before. NULL if that would not be shorter. */
const Int *relative_numbers(Arena *arena, const Step *before, const Step *step);

#endif
