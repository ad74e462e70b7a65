/* What the incidences of a cone tell about its faces. */
#ifndef ORACLE_POLYHEDRA_FACES_H
#define ORACLE_POLYHEDRA_FACES_H

#include "oracle/polyhedra/cone.h"

/* Whether a third facet holds all rays that lie on both a and b. If so a and b meet in less than a
 * ridge; and if a is b, it is no facet. */
bool face_is_covered(const Cone *cone, const bool *is_facet, size_t a, size_t b);

/* By constraint, whether it stays in a minimal description. The cone has two rays or more, or else
 * none stays. */
bool *find_facets(const Cone *cone, Arena *arena);

#endif
