#include "oracle/nonlinear/satisfy.h"

#include "oracle/polyhedra/simplex.h"

/* The work is paid in advance, for a pivot in each column on numbers of half their greatest size.
 */
Int *satisfy_counted(Algebra *algebra, const System *system, Combination *conflict) {
    size_t width = system->width;
    size_t bits = 0;
    for (size_t i = 0; i < system->count; i++) {
        size_t own = vector_bits(width, system->rows[i].values);
        bits = own > bits ? own : bits;
    }
    size_t pivots = width < system->count ? width : system->count;
    size_t size = 1 + pivots * bits / 512;
    algebra_allow_bits(algebra, 2 * pivots * bits);
    algebra_spend(algebra, pivots * width * (width * size + system->count / 2) * size);
    Simplex simplex;
    simplex_init(&simplex, algebra->prover, system, false);
    Int *point = simplex_satisfy(&simplex, conflict) ? simplex_point(&simplex) : NULL;
    simplex_clear(&simplex);
    return point;
}
