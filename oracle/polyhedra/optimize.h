/* Exact linear programs over one open system that is not empty. Floating point proposes a basis,
 * GLPK is asked if that fails, and exact pivots verify the proposal or repair it. */
#ifndef ORACLE_POLYHEDRA_OPTIMIZE_H
#define ORACLE_POLYHEDRA_OPTIMIZE_H

#include "oracle/polyhedra/frame.h"
#include "oracle/polyhedra/simplex.h"

typedef struct {
    Prover *prover;
    const System *system;
    Simplex exact; /* holds the answer */
    bool guesses;
    long trust; /* how many more proposals were right than wrong */
    Frame frame;
    FloatSimplex guess;
    double *objective;
    size_t *basis;
} Optimizer;

void optimizer_init(Optimizer *optimizer, Prover *prover, const System *system);
void optimizer_clear(Optimizer *optimizer);

LpStatus optimizer_minimize(Optimizer *optimizer, const Int *objective);

/* A row that holds on the closure, with its proof, and strict if it is on the whole system. */
Row optimizer_derive(Optimizer *optimizer, Int *values);

/* A proof of the row, or NULL and a point of the system that violates it. */
Proof *optimizer_entail(Optimizer *optimizer, Row row, Int **point);

#endif
