/* Where the edges of a cone cross a hyperplane: the costly part of double description. */
#ifndef ORACLE_POLYHEDRA_CROSSINGS_H
#define ORACLE_POLYHEDRA_CROSSINGS_H

#include "oracle/polyhedra/cone.h"

/* Lists them in the cone, with their vectors in its arena. Returns the sign of the constraint on
 * each ray, or NULL if none is negative. */
const int8_t *find_crossings(Cone *cone, Arena *work, const Int *constraint);

/* A positive multiple of a x - b y. */
Int *vector_mix(Arena *arena, size_t width, Int a, const Int *x, Int b, const Int *y);

#endif
