/* Motzkin's double description method, with the combinatorial test of adjacency. */
#include "checker/exactness/exactness.h"

typedef struct {
    Formula *vector;
    Int value;       /* of the constraint being added */
    uint64_t *tight; /* a bit for each earlier inequality that vanishes on it */
} Ray;

typedef struct {
    Ring *ring;
    Arena *lasting, scratch;
    FormulaList lines;
    ARRAY(Ray) rays;
    size_t words, cuts, rank;
} Cone;

/* height * x - depth * y, where the constraint is `depth` at x and `height` > 0 at y. */
static Formula *crossing(Cone *cone, Ray x, Ray y) {
    ring_add_poly(cone->ring, &cone->scratch, y.value, x.vector->poly);
    ring_add_poly(cone->ring, &cone->scratch, int_negate(&cone->scratch, x.value), y.vector->poly);
    return atom_new(cone->ring, &cone->scratch, x.vector->kind,
                    ring_collect(cone->ring, &cone->scratch));
}

static void slide(Cone *cone, Formula **vector, Poly constraint, Ray line) {
    Formula *old = *vector;
    *vector = crossing(cone, (Ray){old, poly_dot(&cone->scratch, constraint, old->poly)}, line);
    atom_release(cone->ring->context, old);
}

static uint64_t *add_ray(Cone *cone, Formula *vector) {
    uint64_t *tight = ZEROED(cone->lasting, uint64_t, cone->words);
    ARRAY_PUSH(cone->ring->context, cone->rays, (Ray){vector, INT(0), tight});
    return tight;
}

/* Everything slides into the hyperplane along a line that crosses it. Half of that line remains. */
static void cut_along_line(Cone *cone, const Formula *constraint, size_t at) {
    Arena *scratch = &cone->scratch;
    Formula *old = cone->lines.items[at];
    Int speed = poly_dot(scratch, constraint->poly, old->poly);
    Ray line = {atom_new(cone->ring, scratch, NONNEGATIVE,
                         poly_scale(scratch, INT(int_sign(speed)), old->poly)),
                int_abs(scratch, speed)};
    atom_release(cone->ring->context, old);
    for (cone->lines.count--; at < cone->lines.count; at++) {
        cone->lines.items[at] = cone->lines.items[at + 1];
        slide(cone, &cone->lines.items[at], constraint->poly, line);
    }
    if (constraint->kind == ZERO) { /* equalities come first, so there are no rays yet */
        atom_release(cone->ring->context, line.vector);
        return;
    }
    for (Ray *ray = cone->rays.items; ray < cone->rays.items + cone->rays.count; ray++) {
        slide(cone, &ray->vector, constraint->poly, line);
        ray->tight[cone->cuts / 64] |= (uint64_t)1 << cone->cuts % 64;
    }
    uint64_t *tight = add_ray(cone, line.vector);
    for (size_t k = 0; k < cone->cuts; k++)
        tight[k / 64] |= (uint64_t)1 << k % 64;
    cone->rank++;
    cone->cuts++;
}

/* Adds a ray on each edge from `out` to a ray strictly inside. The ends of an edge share at least
 * rank - 2 tight constraints, and no third ray is tight on all that they share. */
static void cross_edges(Cone *cone, size_t out, size_t count, size_t *near) {
    const uint64_t *own = cone->rays.items[out].tight;
    size_t words = cone->cuts / 64 + 1;
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        size_t shared = 2;
        for (size_t w = 0; w < words; w++)
            for (uint64_t both = own[w] & cone->rays.items[i].tight[w]; both; both &= both - 1)
                shared++;
        if (shared >= cone->rank && i != out)
            near[found++] = i;
    }
    for (size_t i = 0; i < found; i++) {
        Ray in = cone->rays.items[near[i]];
        bool adjacent = int_sign(in.value) > 0;
        for (size_t k = 0; k < found && adjacent; k++) {
            adjacent = k == i;
            for (size_t w = 0; w < words && !adjacent; w++)
                adjacent = own[w] & in.tight[w] & ~cone->rays.items[near[k]].tight[w];
        }
        uint64_t *tight =
            adjacent ? add_ray(cone, crossing(cone, cone->rays.items[out], in)) : NULL;
        for (size_t w = 0; adjacent && w < words; w++)
            tight[w] = own[w] & in.tight[w];
    }
}

static void cut_across_rays(Cone *cone, Poly constraint) {
    Context *context = cone->ring->context;
    size_t count = cone->rays.count;
    size_t outside = 0;
    for (Ray *ray = cone->rays.items; ray < cone->rays.items + count; ray++) {
        ray->value = poly_dot(&cone->scratch, constraint, ray->vector->poly);
        outside += int_sign(ray->value) < 0;
    }
    if (outside * count / 64 > context->limits.terms)
        context_exceed(context, "terms", context->limits.terms);
    size_t *near = TAKE(&cone->scratch, size_t, count);
    for (size_t out = 0; out < count; out++)
        if (int_sign(cone->rays.items[out].value) < 0)
            cross_edges(cone, out, count, near);
    count = 0;
    for (const Ray *ray = cone->rays.items; outside && ray < cone->rays.items + cone->rays.count;
         ray++) {
        ray->tight[cone->cuts / 64] |= (uint64_t)int_is(ray->value, 0) << cone->cuts % 64;
        if (int_sign(ray->value) < 0)
            atom_release(context, ray->vector);
        else
            cone->rays.items[count++] = *ray;
    }
    cone->rays.count -= outside;
    cone->cuts += outside > 0;
}

static void cut(Cone *cone, const Formula *constraint) {
    size_t at = 0;
    while (at < cone->lines.count &&
           int_is(poly_dot(&cone->scratch, constraint->poly, cone->lines.items[at]->poly), 0))
        at++;
    if (at < cone->lines.count)
        cut_along_line(cone, constraint, at);
    else
        cut_across_rays(cone, constraint->poly);
    arena_clear(&cone->scratch);
}

Formula *dual_cone(Checker *checker, const bool *axes, const Formula *vectors) {
    Context *context = checker->context;
    Cone cone = {&checker->job->ring, &checker->arena, arena_new(context),
                 .words = vectors->count / 64 + 1};
    for (Monomial axis = 0; axis < VARIABLE(cone.ring->variables + 1); axis++)
        if (axes[axis])
            ARRAY_PUSH(
                context, cone.lines,
                atom_new(cone.ring, cone.lasting, ZERO, poly_term(cone.lasting, INT(1), axis)));
    for (int equalities = 1; equalities >= 0; equalities--)
        for (size_t i = 0; i < vectors->count; i++)
            if ((vectors->parts[i]->kind == ZERO) == equalities)
                cut(&cone, vectors->parts[i]);
    size_t count = cone.lines.count + cone.rays.count;
    Formula **all = TAKE(cone.lasting, Formula *, count);
    for (size_t i = 0; i < count; i++) {
        all[i] = i < cone.lines.count ? cone.lines.items[i]
                                      : cone.rays.items[i - cone.lines.count].vector;
        ARRAY_PUSH(context, checker->made, all[i]);
    }
    memory_free(context, cone.lines.items);
    memory_free(context, cone.rays.items);
    return claim_all(checker, count, all);
}
