/* Sums of the atoms of the first premise, as the last step of a statement. */
#ifndef ORACLE_LP_CONFLICT_H
#define ORACLE_LP_CONFLICT_H

#include "oracle/base/proof.h"
#include "oracle/lp/program.h"

/* The atoms have the handles from `first` on. */
Proof *atoms_proof(Prover *prover, Handle first, Sparse multipliers);

/* Ends with `bound` or `empty`. The premise has `count` atoms. */
void atoms_conclude(Prover *prover, polycert_rule rule, size_t count, Sparse multipliers);

/* Ends with `empty`, and under --iis with the witnesses before it. The sum must come from a basis.
 */
void prove_conflict(Prover *prover, const Formula *set, Sparse multipliers);

#endif
