#include "oracle/polyhedra/faces.h"

/* Such a facet is tight at the first of those rays. */
bool face_is_covered(const Cone *cone, const bool *is_facet, size_t a, size_t b) {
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

bool *find_facets(const Cone *cone, Arena *arena) {
    bool *is_facet = memset(TAKE(arena, bool, cone->constraints), true, cone->constraints);
    for (size_t a = 0; a < cone->constraints; a++)
        is_facet[a] = !face_is_covered(cone, is_facet, a, a);
    return is_facet;
}
