/* GLPK as a second try on a dense problem. */
#ifndef ORACLE_NUMERIC_GLPK_BASIS_H
#define ORACLE_NUMERIC_GLPK_BASIS_H

#include "oracle/base/prover.h"
#include "oracle/numeric/kernels.h"

/* Minimises objective . u subject to offsets[i] + normal_i . u >= 0, and stores the rows that are
 * tight where GLPK stops. Returns their number, which is at most the dimension. */
size_t glpk_basis(Prover *prover, const Matrix *normals, const double *offsets,
                  const double *objective, size_t *tight);

#endif
