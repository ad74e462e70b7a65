#include "oracle/polyhedra/open.h"
#include "oracle/polyhedra/skeleton.h"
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
    for (size_t i = 0; i < system.count; i++)
        vector_make_primitive(arena, system.width, system.rows[i].values);
    system_substitute(prover, &system);
    system.minimal = true;
    return system;
}

static void cut_by_generators(Cone *facets, const Skeleton skeletons[2]) {
    for (size_t k = 0; k < 2; k++)
        for (size_t i = 0; i < skeletons[k].cone.line_count; i++)
            cone_cut(facets, skeletons[k].cone.lines[i], true);
    for (size_t k = 0; k < 2; k++)
        for (size_t i = 0; i < skeletons[k].cone.rays.count; i++)
            cone_cut(facets, skeletons[k].cone.rays.items[i].values, false);
}

bool hull_by_generators(Prover *prover, const System operands[2], size_t most, System *hull,
                        Row **sides) {
    Skeleton skeletons[2];
    bool listed = skeleton_init(&skeletons[0], prover, &operands[0], most);
    listed = skeleton_init(&skeletons[1], prover, &operands[1], listed ? most : 0) && listed;
    if (listed) {
        Cone facets;
        cone_init(&facets, prover, operands[0].width);
        cut_by_generators(&facets, skeletons);
        *hull = system_of_facets(prover, &facets, operands[0].columns);
        cone_clear(&facets);
    }
    for (size_t k = 0; k < 2; k++) {
        if (listed && sides)
            sides[k] = skeleton_derive(&skeletons[k], hull);
        skeleton_clear(&skeletons[k]);
    }
    return listed;
}
