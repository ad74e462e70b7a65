/* Linear feasibility, with its work counted. */
#ifndef ORACLE_NONLINEAR_SATISFY_H
#define ORACLE_NONLINEAR_SATISFY_H

#include "oracle/nonlinear/algebra.h"
#include "oracle/polyhedra/system.h"

/* A point of the system, or else NULL and, unless it is NULL, the conflict. */
Int *satisfy_counted(Algebra *algebra, const System *system, Combination *conflict);

#endif
