/* Adds a formula to a system. */
#ifndef ORACLE_DOMAIN_CONSTRAIN_H
#define ORACLE_DOMAIN_CONSTRAIN_H

#include "oracle/polyhedra/system.h"

/* A list of formulas that hold. */
typedef struct Known {
    const Formula *formula;
    Handle handle;
    const struct Known *next;
} Known;

/* What is left of formulas once their linear conjuncts are rows of a system. */
typedef struct {
    const Known *disjunctions, *polynomials;
} Residue;

void residue_add(Prover *prover, Residue *residue, System *system, const Formula *formula,
                 Handle handle);

/* Leaves the system open. Disjunctions are joined by hulls, and polynomials are linearised. The
 * fact `below` lies in the branch where the work is done. */
void system_constrain(Prover *prover, System *system, Residue residue, Handle below);

#endif
