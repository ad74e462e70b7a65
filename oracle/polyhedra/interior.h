/* A point at which all inequalities are strict, or the reason that there is none. */
#ifndef ORACLE_POLYHEDRA_INTERIOR_H
#define ORACLE_POLYHEDRA_INTERIOR_H

#include "oracle/polyhedra/system.h"

/* The inequalities must be free of the pivots; equalities are not looked at. Sets the centre, or
 * else gives inequalities whose positive combination is a constant that is at most 0. */
bool find_interior(Prover *prover, System *system, Combination *conflict);

#endif
