/* When one variable goes, the facets of the projection are the facets without that variable, and
 * the ridges between a lower and an upper bound on it. Incidences with the generators tell both. */
#include "oracle/polyhedra/skeleton.h"
#include "oracle/project/project.h"

/* Whether a third facet holds all rays that lie on both a and b. If so a and b meet in less than a
 * ridge; and if a is b, it is no facet. Such a facet is tight at the first of those rays. */
static bool is_covered(const Cone *cone, const bool *is_facet, size_t a, size_t b) {
    size_t groups = cone->rays.count / 64 + 1;
    size_t first = 0;
    while (first < groups && !(members_of(cone, a)[first] & members_of(cone, b)[first]))
        first++;
    if (first == groups)
        return true;
    const uint64_t *tight =
        incidence_of(cone, 64 * first + (size_t)__builtin_ctzl(members_of(cone, a)[first] &
                                                               members_of(cone, b)[first]));
    for (size_t w = 0; w < cone->words; w++) {
        for (uint64_t bits = tight[w]; bits; bits &= bits - 1) {
            size_t other = 64 * w + (size_t)__builtin_ctzl(bits);
            uint64_t missed = other == a || other == b || !is_facet[other];
            for (size_t group = first; group < groups && !missed; group++)
                missed = members_of(cone, a)[group] & members_of(cone, b)[group] &
                         ~members_of(cone, other)[group];
            if (!missed)
                return true;
        }
    }
    return false;
}

bool project_by_ridges(Prover *prover, System *body, size_t most) {
    Skeleton skeleton;
    if (!skeleton_init(&skeleton, prover, body, most)) {
        skeleton_clear(&skeleton);
        return false;
    }
    const Cone *cone = &skeleton.cone;
    bool *is_facet = memset(TAKE(&prover->arena, bool, cone->constraints), true, cone->constraints);
    for (size_t a = 0; a < cone->constraints; a++)
        is_facet[a] = !is_covered(cone, is_facet, a, a);
    System shadow = {body->width, body->columns, .center = body->center};
    for (size_t a = 1; a < cone->constraints; a++) {
        Row lower = body->rows[skeleton.rows[a]];
        if (is_facet[a] && int_is(lower.values[1], 0))
            system_add(prover, &shadow, lower);
        for (size_t b = 1; is_facet[a] && int_sign(lower.values[1]) > 0 && b < cone->constraints;
             b++) {
            Row upper = body->rows[skeleton.rows[b]];
            if (!is_facet[b] || int_sign(upper.values[1]) >= 0 || is_covered(cone, is_facet, a, b))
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
