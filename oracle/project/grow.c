/* Projection from the inside (Lassez and Lassez). The hull of the points and rays found so far is
 * kept in double description. Minimising one of its facets over the body either proves that facet
 * or finds a generator beyond it. Degeneracy does no harm, and the work follows the vertices. */
#include "oracle/exact/cone.h"
#include "oracle/polyhedra/optimize.h"
#include "oracle/project/project.h"

typedef struct {
    Prover *prover;
    size_t hidden;
    Optimizer optimizer;
    Cone facets; /* its constraints are generators of the projection */
    Int *objective;
} Growth;

/* A generator at which `sign` times the row is least, or NULL if that is nowhere negative. */
static const Int *find_generator(Growth *growth, const Int *row, int sign) {
    Arena *arena = &growth->prover->arena;
    Simplex *simplex = &growth->optimizer.exact;
    size_t width = growth->facets.width;
    for (size_t j = 0; j < width; j++)
        growth->objective[j ? j + growth->hidden : 0] = int_multiply(arena, INT(sign), row[j]);
    bool bounded = optimizer_minimize(&growth->optimizer, growth->objective) == LP_OPTIMAL;
    if (bounded && int_sign(simplex->products[0]) >= 0)
        return NULL;
    const Int *whole = simplex->edges[bounded ? 0 : simplex->ray_slot];
    Int direction = INT(bounded ? 1 : -int_sign(simplex->products[simplex->ray_slot]));
    Int *generator = TAKE(arena, Int, width);
    for (size_t j = 0; j < width; j++)
        generator[j] = int_multiply(arena, direction, whole[j ? j + growth->hidden : 0]);
    vector_make_primitive(arena, width, generator);
    return generator;
}

/* The projection has an interior, so each hyperplane misses a generator on one side or the other.
 */
static void span_space(Growth *growth) {
    Cone *facets = &growth->facets;
    while (facets->line_count) {
        const Int *line = facets->lines[facets->line_count - 1];
        const Int *generator = find_generator(growth, line, 1);
        cone_cut(facets, generator ? generator : find_generator(growth, line, -1), false);
    }
}

void project_by_growing(Prover *prover, System *body, size_t hidden) {
    Growth growth = {prover, hidden, .objective = ZEROED(&prover->arena, Int, body->width)};
    Cone *facets = &growth.facets;
    System shadow = shadow_new(prover, body, hidden);
    optimizer_init(&growth.optimizer, prover, body);
    cone_init(facets, prover, shadow.width);
    span_space(&growth);
    for (size_t i = facets->rays.count; i-- > 0;) { /* new rays stand last, near the last optimum */
        Ray *facet = &facets->rays.items[i];
        if (facet->note || vector_leading(shadow.width, facet->values, 1) == shadow.width)
            continue;
        Arena mark = prover->arena;
        const Int *generator = find_generator(&growth, facet->values, 1);
        if (generator) {
            cone_cut(facets, generator, false);
            arena_rewind(&prover->arena, mark);
            i = facets->rays.count;
            continue;
        }
        Combination proof = simplex_multipliers(&growth.optimizer.exact, growth.objective);
        vector_make_primitive(&prover->arena, proof.count, proof.multipliers);
        shadow_add(prover, &shadow, body, proof,
                   shadow_values(&prover->arena, body, hidden, proof));
        facet->note = facets;
        prover_advance(prover, 1, facets->rays.count - shadow.count);
    }
    optimizer_clear(&growth.optimizer);
    cone_clear(facets);
    shadow.minimal = true;
    *body = shadow;
}
