/* Projection onto at most two variables, by turning the objective once round (Yan, "Reliable linear
 * program solver for Coho"). */
#ifndef ORACLE_LP_TURN_H
#define ORACLE_LP_TURN_H

#include "oracle/polyhedra/system.h"

/* The set is closed and is the first premise, and has every variable of `shadow`. That gets rows
 * which describe the projection and may be redundant, or else its `absurd`. */
void lp_project(Prover *prover, const Formula *set, System *shadow);

#endif
