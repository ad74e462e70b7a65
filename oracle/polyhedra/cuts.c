#include "oracle/polyhedra/cuts.h"

#include "oracle/polyhedra/minimize.h"
#include "oracle/polyhedra/open.h"
#include "oracle/polyhedra/optimize.h"

System system_closure(Prover *prover, const System *system) {
    System closure = system_copy(prover, system);
    closure.one = NULL;
    FOR_EACH (Row, row, closure.rows, closure.count) {
        closure.minimal &= row->relation != POSITIVE;
        *row = (Row){row->values, row->relation == ZERO ? ZERO : NONNEGATIVE};
    }
    return closure;
}

bool *system_find_cuts(Prover *prover, const System *system) {
    if (!system_has_strict(system))
        return NULL;
    System facets = system_closure(prover, system);
    for (size_t i = 0; i < facets.count; i++)
        facets.rows[i].proof = proof_given(prover, i); /* to know the rows again */
    system_minimize(prover, &facets);
    if (facets.count == system->count)
        return NULL;
    bool *cuts = memset(TAKE(&prover->arena, bool, system->count), true, system->count);
    for (size_t i = 0; i < facets.count; i++)
        cuts[facets.rows[i].proof->handle] = false;
    return cuts;
}

void system_drop_cuts(Prover *prover, System *system) {
    const bool *cuts = system_find_cuts(prover, system);
    size_t count = 0;
    for (size_t i = 0; i < system->count; i++)
        if (!cuts || !cuts[i])
            system->rows[count++] = system->rows[i];
    system->count = count;
}

/* The facets through the face are those that vanish at a point inside it. */
static Int *sum_of_facets(Prover *prover, const System *system, const bool *cuts, size_t cut) {
    Arena *arena = &prover->arena;
    System face = system_closure(prover, system);
    face.rows[cut].relation = ZERO;
    system_open(prover, &face);
    Int *sum = ZEROED(arena, Int, system->width);
    for (size_t i = system->equalities; i < system->count; i++)
        if (!cuts[i] && !vector_dot_sign(arena, system->width, system->rows[i].values, face.center))
            vector_cross(arena, system->width, sum, INT(1), sum, INT(-1), system->rows[i].values,
                         INT(1));
    vector_make_primitive(arena, system->width, sum);
    return sum;
}

void system_normalize_cuts(Prover *prover, System *system) {
    const bool *cuts = system_find_cuts(prover, system);
    if (!cuts)
        return;
    System original = system_copy(prover, system);
    Optimizer optimizer;
    optimizer_init(&optimizer, prover, &original);
    for (size_t i = 0; i < system->count; i++)
        if (cuts[i])
            system->rows[i] =
                optimizer_derive(&optimizer, sum_of_facets(prover, &original, cuts, i));
    optimizer_clear(&optimizer);
}
