/* When one variable goes, the facets of the projection are the facets without that variable, and
 * the ridges between a lower and an upper bound on it. Incidences with the generators tell both. */
#include "oracle/polyhedra/faces.h"
#include "oracle/polyhedra/skeleton.h"
#include "oracle/project/project.h"

/* A ridge holds at least rank - 2 rays. */
static bool meet_in_ridge(const Cone *cone, const bool *is_facet, size_t a, size_t b) {
    size_t shared = 2;
    for (size_t group = 0; group <= cone->rays.count / 64 && shared < cone->rank; group++)
        shared += count_ones(members_of(cone, a)[group] & members_of(cone, b)[group]);
    return shared >= cone->rank && !face_is_covered(cone, is_facet, a, b);
}

bool project_by_ridges(Prover *prover, System *body, size_t most) {
    Skeleton skeleton;
    if (body->generators) {
        skeleton_recall(&skeleton, prover, body);
    } else if (!skeleton_init(&skeleton, prover, body, most)) {
        skeleton_clear(&skeleton);
        return false;
    }
    const Cone *cone = &skeleton.cone;
    const bool *is_facet = find_facets(cone, &prover->arena);
    System shadow = {body->width, body->columns, .center = body->center};
    for (size_t a = 1; a < cone->constraints; a++) {
        Row lower = body->rows[skeleton.rows[a]];
        if (is_facet[a] && int_is(lower.values[1], 0))
            system_add(prover, &shadow, lower);
        for (size_t b = 1; is_facet[a] && int_sign(lower.values[1]) > 0 && b < cone->constraints;
             b++) {
            Row upper = body->rows[skeleton.rows[b]];
            if (!is_facet[b] || int_sign(upper.values[1]) >= 0 ||
                !meet_in_ridge(cone, is_facet, a, b))
                continue;
            Row ridge = row_mix(prover, body->width, int_negate(&prover->arena, upper.values[1]),
                                lower, lower.values[1], upper);
            if (vector_leading(body->width, ridge.values, 1) <
                body->width) /* else it lies at infinity */
                system_add(prover, &shadow, ridge);
        }
    }
    skeleton_clear(&skeleton);
    *body = system_without(prover, &shadow, 1, 1);
    body->minimal = true;
    return true;
}
