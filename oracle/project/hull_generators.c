#include "oracle/polyhedra/open.h"
#include "oracle/project/hull.h"

System system_of_facets(Prover *prover, const Cone *facets, Monomial *columns) {
    Arena *arena = &prover->arena;
    System system = system_new(facets->width, columns);
    for (size_t i = 0; i < facets->line_count; i++)
        system_add(prover, &system,
                   (Row){vector_copy(arena, system.width, facets->lines[i]), ZERO});
    for (size_t i = 0; i < facets->rays.count; i++)
        system_add(
            prover, &system,
            (Row){vector_copy(arena, system.width, facets->rays.items[i].values), NONNEGATIVE});
    system_substitute(prover, &system);
    system.minimal = true;
    return system;
}

static bool find_generators(Prover *prover, const System *system, size_t most, Cone *cone) {
    for (size_t i = 0; i < system->equalities; i++)
        cone_cut(cone, system->rows[i].values, true);
    cone_cut(cone, vector_unit(&prover->arena, system->width, 0), false);
    for (size_t i = system->equalities; i < system->count && cone->rays.count <= most; i++)
        cone_cut(cone, system->rows[i].values, false);
    return cone->rays.count <= most;
}

bool hull_by_generators(Prover *prover, const System operands[2], size_t most, System *hull) {
    Cone cones[3];
    Cone *facets = &cones[2];
    for (size_t k = 0; k < 3; k++)
        cone_init(&cones[k], prover->context, operands[0].width);
    bool listed = find_generators(prover, &operands[0], most, &cones[0]) &&
                  find_generators(prover, &operands[1], most, &cones[1]);
    for (size_t k = 0; listed && k < 2; k++)
        for (size_t i = 0; i < cones[k].line_count; i++)
            cone_cut(facets, cones[k].lines[i], true);
    for (size_t k = 0; listed && k < 2; k++)
        for (size_t i = 0; i < cones[k].rays.count; i++)
            cone_cut(facets, cones[k].rays.items[i].values, false);
    if (listed)
        *hull = system_of_facets(prover, facets, operands[0].columns);
    for (size_t k = 0; k < 3; k++)
        cone_clear(&cones[k]);
    return listed;
}
