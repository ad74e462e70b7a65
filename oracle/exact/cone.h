/* The double description method: the lines and extreme rays of a cone that is cut, one constraint
 * at a time, out of the whole space. By duality it also turns generators into facets. */
#ifndef ORACLE_EXACT_CONE_H
#define ORACLE_EXACT_CONE_H

#include "oracle/exact/vector.h"

typedef struct {
    Int *values; /* coprime */
    double *rounded;
    void *note; /* the caller's; NULL on a new ray */
} Ray;

typedef struct {
    Arena arena;
    size_t width;
    size_t line_count;
    Int **lines;
    ARRAY(Ray) rays;
    ARRAY(uint64_t)
    incidence; /* for each ray, `words` words with a bit for each tight constraint */
    size_t words, constraints;
    size_t rank;    /* of the inequalities */
    size_t garbage; /* rays removed since the arena was last swept */
} Cone;

void cone_init(Cone *cone, Context *context, size_t width);
void cone_clear(Cone *cone);

/* Keeps the part where constraint . x >= 0, or = 0. All equalities must come first. This may move
 * the vectors of the cone. */
void cone_cut(Cone *cone, const Int *constraint, bool equality);

#endif
