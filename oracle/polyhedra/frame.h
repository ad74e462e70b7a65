/* The inequalities of a system in doubles, in coordinates u that suit floating point:
 * x_j = origin_j + u_j * 2^exponents[j], and every normal has unit length. */
#ifndef ORACLE_POLYHEDRA_FRAME_H
#define ORACLE_POLYHEDRA_FRAME_H

#include "oracle/numeric/float_simplex.h"
#include "oracle/polyhedra/system.h"

typedef struct {
    size_t width;
    const Int *origin;
    long *exponents; /* by column */
    Matrix normals;  /* a line for each variable, an entry for each row; zeros for an equality */
    double *offsets; /* each row's value at the origin; huge for an equality and in the padding */
} Frame;

#define FAR 1e150

/* Every entry is right to a few units in its last place, or is negligible. */
Frame frame_new(Arena *arena, const System *system, const Int *origin);

/* A linear function in the frame's coordinates, of unit length or zero. */
void frame_objective(const Frame *frame, const Int *objective, double *out);

/* A point with few digits within `radius` of u. */
Int *frame_point(const Frame *frame, Arena *arena, const double *u, double radius);

/* Whether exact pivots alone would be faster than floating point and its verification. */
bool system_is_tiny(const System *system);

#endif
