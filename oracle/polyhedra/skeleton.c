#include "oracle/polyhedra/skeleton.h"

#include "oracle/exact/dependency.h"
#include "oracle/numeric/convert.h"
#include "oracle/numeric/kernels.h"
#include "oracle/polyhedra/simplex.h"

bool skeleton_init(Skeleton *skeleton, Prover *prover, const System *system, size_t most) {
    Cone *cone = &skeleton->cone;
    skeleton->prover = prover;
    skeleton->system = system;
    skeleton->rows = TAKE(&prover->arena, size_t, system->count + 2);
    cone_init(cone, prover->context, system->width);
    for (size_t i = 0; i < system->equalities; i++)
        cone_cut(cone, system->rows[i].values, true);
    skeleton->rows[0] = SIZE_MAX;
    cone_cut(cone, vector_unit(&prover->arena, system->width, 0), false);
    for (size_t i = system->equalities; i < system->count && cone->rays.count <= most; i++) {
        skeleton->rows[cone->constraints] = i;
        cone_cut(cone, system->rows[i].values, false);
    }
    return cone->rays.count <= most;
}

void skeleton_clear(Skeleton *skeleton) {
    cone_clear(&skeleton->cone);
}

typedef struct {
    const Skeleton *skeleton;
    Matrix vertices; /* in doubles: a line for each coordinate, an entry for each ray */
    double *penalties, *values, *goal;
    size_t *tight;
    const Int **vectors;
    Int *constants;
} Deriver;

static void round_vertices(Deriver *deriver, Arena *arena) {
    const Cone *cone = &deriver->skeleton->cone;
    deriver->vertices = matrix_new(arena, cone->width, cone->rays.count);
    deriver->penalties = doubles_new(arena, cone->rays.count);
    deriver->values = doubles_new(arena, cone->rays.count);
    deriver->goal = doubles_new(arena, cone->width);
    for (size_t i = 0; i < deriver->vertices.stride; i++) {
        const Int *ray = i < cone->rays.count ? cone->rays.items[i].values : NULL;
        if (!ray || int_is(ray[0], 0)) {
            deriver->penalties[i] = INFINITY;
            continue;
        }
        vector_to_doubles(cone->width, ray, deriver->goal);
        for (size_t j = 0; j < cone->width; j++)
            matrix_line(&deriver->vertices, j)[i] = deriver->goal[j] / deriver->goal[0];
    }
}

/* The equalities, and the rows that are tight where the goal seems least. Returns their number. */
static size_t find_tight(Deriver *deriver, const Int *goal) {
    const Skeleton *skeleton = deriver->skeleton;
    const Kernels *kernels = kernels_available(0);
    size_t vertex = 0;
    size_t count = 0;
    vector_to_doubles(skeleton->cone.width, goal, deriver->goal);
    kernels->combine(deriver->values, &deriver->vertices, deriver->goal);
    kernels->least(deriver->values, deriver->penalties, deriver->vertices.length, &vertex);
    for (; count < skeleton->system->equalities; count++)
        deriver->tight[count] = count;
    for (size_t w = 0; w < skeleton->cone.words && vertex < deriver->vertices.length; w++)
        for (uint64_t bits =
                 incidence_of(&skeleton->cone, vertex)[w] & (w ? UINT64_MAX : UINT64_MAX << 1);
             bits; bits &= bits - 1)
            deriver->tight[count++] = skeleton->rows[64 * w + (size_t)__builtin_ctzl(bits)];
    return count;
}

/* Whether these independent rows give the goal. Their multipliers are then unique. */
static bool solve_at_vertex(Deriver *deriver, size_t count, const Int *goal, Combination *proof) {
    const System *system = deriver->skeleton->system;
    Arena *arena = &deriver->skeleton->prover->arena;
    for (size_t i = 0; i < count; i++)
        deriver->vectors[i] = system->rows[deriver->tight[i]].values;
    deriver->vectors[count] = goal;
    Int *multipliers = dependency(arena, count + 1, deriver->vectors, 1, system->width);
    if (!multipliers)
        return false;
    vector_make_primitive(arena, count + 1, multipliers);
    *proof = combination_new(arena, count);
    for (size_t i = 0; i < count; i++) {
        if (i >= system->equalities && int_sign(multipliers[i]) > 0)
            return false;
        combination_add(proof, deriver->tight[i], int_negate(arena, multipliers[i]));
        deriver->constants[i] = deriver->vectors[i][0];
    }
    deriver->constants[count] = goal[0];
    proof->constant = vector_dot(arena, count + 1, deriver->constants, multipliers);
    return int_sign(proof->constant) >= 0;
}

/* A goal that is a row already, or a vertex that is simple, needs no linear program. With strict
 * rows, only one that is optimal is sure to show strictness. */
Row *skeleton_derive(const Skeleton *skeleton, const System *goals) {
    Prover *prover = skeleton->prover;
    const System *system = skeleton->system;
    Arena *arena = &prover->arena;
    Deriver deriver = {skeleton, .tight = TAKE(arena, size_t, system->count),
                       .vectors = TAKE(arena, const Int *, system->width),
                       .constants = TAKE(arena, Int, system->width)};
    Row *rows = TAKE(arena, Row, goals->count);
    bool closed = !system_has_strict(system);
    Simplex simplex;
    simplex_init(&simplex, prover, system, false);
    round_vertices(&deriver, arena);
    for (size_t i = 0; i < goals->count; i++) {
        Int *goal = goals->rows[i].values;
        size_t count = find_tight(&deriver, goal);
        size_t same = 0;
        while (same < count &&
               !vector_equal(system->width, system->rows[deriver.tight[same]].values, goal))
            same++;
        if (same < count && (closed || system->rows[deriver.tight[same]].relation != NONNEGATIVE)) {
            rows[i] = system->rows[deriver.tight[same]];
            continue;
        }
        Combination proof;
        if (!closed || count >= system->width || !solve_at_vertex(&deriver, count, goal, &proof)) {
            simplex_load(&simplex, count, deriver.tight);
            simplex_minimize(&simplex, goal);
            proof = simplex_multipliers(&simplex, goal);
        }
        rows[i] = (Row){goal, combination_relation(system, proof),
                        combination_proof(prover, system, proof)};
    }
    simplex_clear(&simplex);
    return rows;
}
