/* Motzkin's double description method, with the combinatorial test of adjacency. */
#include "checker/exactness/exactness.h"

typedef struct {
    Formula *vector;
    Int value;       /* of the constraint being added */
    uint64_t *tight; /* a bit for each earlier cut that vanishes on it */
} Ray;

typedef struct {
    Ring *ring;
    Arena *lasting, scratch;
    ARRAY(Ray) rays; /* the lines come first */
    size_t words, cuts;
    size_t lines, rank; /* how many lines are left, and how many were cut */
    size_t work;        /* comparisons made for this cut */
} Cone;

/* height * x - depth * y, where the constraint is `depth` at x and `height` > 0 at y. */
static Formula *crossing(Cone *cone, Ray x, Ray y) {
    ring_add_poly(cone->ring, &cone->scratch, y.value, x.vector->poly);
    ring_add_poly(cone->ring, &cone->scratch, int_negate(&cone->scratch, x.value), y.vector->poly);
    return atom_new(cone->ring, &cone->scratch, x.vector->kind,
                    ring_collect(cone->ring, &cone->scratch));
}

static uint64_t *add_ray(Cone *cone, Formula *vector) {
    uint64_t *tight = ZEROED(cone->lasting, uint64_t, cone->words);
    ARRAY_PUSH(cone->ring->context, cone->rays, (Ray){vector, INT(0), tight});
    return tight;
}

/* Everything slides into the hyperplane along a line that crosses it. The line is marked as
 * outside, and so is its positive half if the constraint is an equality. */
static void cut_along_line(Cone *cone, FormulaKind relation, Ray *line) {
    Arena *scratch = &cone->scratch;
    Poly forward = poly_scale(scratch, INT(int_sign(line->value)), line->vector->poly);
    Ray half = {atom_new(cone->ring, scratch, NONNEGATIVE, forward), int_abs(scratch, line->value),
                line->tight};
    for (Ray *ray = line + 1; ray < cone->rays.items + cone->rays.count; ray++) {
        Formula *old = ray->vector;
        if (int_is(ray->value, 0))
            continue;
        *ray = (Ray){crossing(cone, *ray, half), INT(0), ray->tight};
        atom_release(cone->ring->context, old);
    }
    line->value = INT(-1);
    half.value = INT(relation == ZERO ? -1 : 1);
    ARRAY_PUSH(cone->ring->context, cone->rays, half);
    cone->lines--;
    cone->rank++;
}

/* Adds a ray on each edge from `out` to a ray strictly inside. The ends of an edge share at least
 * rank - 2 tight constraints, and no third ray is tight on all that they share. */
static void cross_edges(Cone *cone, size_t out, size_t count, size_t *near) {
    const uint64_t *own = cone->rays.items[out].tight;
    size_t words = cone->cuts / 64 + 1;
    size_t found = 0;
    for (size_t i = cone->lines; i < count; i++) {
        size_t shared = 2;
        for (size_t w = 0; w < words && shared < cone->rank; w++)
            shared += own[w] ? count_ones(own[w] & cone->rays.items[i].tight[w]) : 0;
        if (shared >= cone->rank && i != out)
            near[found++] = i;
    }
    for (size_t i = 0; i < found; i++) {
        Ray in = cone->rays.items[near[i]];
        bool adjacent = int_sign(in.value) > 0;
        size_t k = 0;
        for (; k < found && adjacent; k++) {
            adjacent = k == i;
            for (size_t w = 0; w < words && !adjacent; w++)
                adjacent = own[w] & in.tight[w] & ~cone->rays.items[near[k]].tight[w];
        }
        WITHIN_LIMIT(cone->ring->context, terms, (cone->work += k) / 256);
        uint64_t *tight =
            adjacent ? add_ray(cone, crossing(cone, cone->rays.items[out], in)) : NULL;
        for (size_t w = 0; adjacent && w < words; w++)
            tight[w] = own[w] & in.tight[w];
    }
}

/* Equalities come before any ray is made, so one that crosses no line changes nothing. */
static void cut(Cone *cone, const Formula *constraint) {
    size_t count = cone->rays.count;
    size_t outside = 0;
    Ray *line = NULL;
    arena_clear(&cone->scratch);
    for (size_t i = count; i-- > 0;) {
        Ray *ray = &cone->rays.items[i];
        ray->value = poly_dot(&cone->scratch, constraint->poly, ray->vector->poly);
        outside += int_sign(ray->value) < 0;
        line = i < cone->lines && !int_is(ray->value, 0) ? ray : line;
    }
    if (line) {
        cut_along_line(cone, constraint->kind, line);
    } else if (outside) {
        WITHIN_LIMIT(cone->ring->context, terms, outside * count / 64);
        cone->work = 0;
        size_t *near = TAKE(&cone->scratch, size_t, count);
        for (size_t out = 0; out < count; out++)
            if (int_sign(cone->rays.items[out].value) < 0)
                cross_edges(cone, out, count, near);
    } else {
        return;
    }
    size_t kept = 0;
    FOR_EACH (const Ray, ray, cone->rays.items, cone->rays.count) {
        ray->tight[cone->cuts / 64] |= (uint64_t)int_is(ray->value, 0) << cone->cuts % 64;
        if (int_sign(ray->value) < 0)
            atom_release(cone->ring->context, ray->vector);
        else
            cone->rays.items[kept++] = *ray;
    }
    cone->rays.count = kept;
    cone->cuts++;
}

Formula *dual_cone(Checker *checker, const bool *axes, const Formula *vectors) {
    Arena *arena = &checker->arena;
    Cone cone = {&checker->job->ring, arena, arena_new(checker->context),
                 .words = vectors->count / 64 + 1};
    for (Monomial axis = 0; axis < VARIABLE(cone.ring->variables + 1); axis++)
        if (axes[axis])
            add_ray(&cone, atom_new(cone.ring, arena, ZERO, poly_term(arena, INT(1), axis)));
    cone.lines = cone.rays.count;
    for (int equalities = 1; equalities >= 0; equalities--)
        for (size_t i = 0; i < vectors->count; i++)
            if ((vectors->parts[i]->kind == ZERO) == equalities)
                cut(&cone, vectors->parts[i]);
    for (size_t i = 0; i < cone.rays.count; i++)
        ARRAY_PUSH(checker->context, checker->made, cone.rays.items[i].vector);
    memory_free(checker->context, cone.rays.items);
    arena_clear(&cone.scratch);
    return claim_made_since(checker, checker->made.count - cone.rays.count);
}
