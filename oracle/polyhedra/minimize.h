/* Removes redundant rows. */
#ifndef ORACLE_POLYHEDRA_MINIMIZE_H
#define ORACLE_POLYHEDRA_MINIMIZE_H

#include "oracle/polyhedra/system.h"

/* For an open system. If its `one` is set, every row needs a `reason`, and the work is certified:
 * see Row. A witness's pivot coordinates are left for system_complete. */
void system_minimize(Prover *prover, System *system);

/* What is known of a row while a body is minimised. A touching row is strict and removes at most a
 * lower face, which floating point cannot see. */
typedef enum { ROW_OPEN, ROW_NEEDED, ROW_REDUNDANT, ROW_TOUCHING } Verdict;

/* Records that the row is the combination, up to a positive factor. */
void row_explain(Prover *prover, System *body, size_t row, Combination combination);

/* Settles the rows that floating point can settle, by raytracing and linear programs. */
void raytrace(Prover *prover, System *body, Verdict *verdicts);

#endif
