/* Splits rows into groups that share no variable. */
#ifndef ORACLE_POLYHEDRA_COMPONENTS_H
#define ORACLE_POLYHEDRA_COMPONENTS_H

#include "oracle/polyhedra/system.h"

typedef struct {
    System system;  /* in the columns that it uses, with its share of the centre */
    size_t *places; /* of its columns in the whole */
} Component;

/* Splits the rows from `first` on, none of them constant, of an open system that is not empty.
 * Columns and rows keep their order. Returns the number of components. */
size_t system_split(Prover *prover, const System *system, size_t first, Component **components);

/* Adds the rows of a component to the whole. */
void system_absorb(Prover *prover, System *system, const Component *component);

#endif
