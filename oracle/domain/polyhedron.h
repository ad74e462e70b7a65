/* The oracle's copy of a polyhedron of the job. It lists the same rows in the same order as the
 * checker's. */
#ifndef ORACLE_DOMAIN_POLYHEDRON_H
#define ORACLE_DOMAIN_POLYHEDRON_H

#include "oracle/polyhedra/system.h"

/* A minimal system on variables that no other block has. Polyhedra share the blocks that an
 * operation does not touch. */
typedef struct {
    size_t references;
    System system;          /* without proofs */
    Int **witnesses;        /* by row, those that are known; or NULL */
    Generators *generators; /* or NULL */
} Block;

/* A literal has its rows as they were written. Any other polyhedron is empty, with one absurd row,
 * or a product of blocks. */
typedef struct {
    bool is_literal, is_empty;
    FormulaList rows;
    ARRAY(Block *) blocks;
} Polyhedron;

/* A copy that outlasts the statement. Primed variables lose their primes. */
Block *block_new(Prover *prover, const System *system);

void polyhedron_clear(Context *context, Polyhedron *polyhedron);
Polyhedron polyhedron_copy(Context *context, const Polyhedron *polyhedron);

#endif
