/* One region in exact arithmetic, for degenerate problems and close calls.
 *
 * A generic path from one direction to another leaves each region through a face of codimension 1,
 * and the lexicographic simplex method gets across by pivots on columns whose reduced cost vanishes
 * on that face. So it is enough to follow every such column, also from a region that is flat. */
#include "oracle/exact/table.h"
#include "oracle/polyhedra/minimize.h"
#include "oracle/polyhedra/open.h"
#include "oracle/project/plp.h"

typedef struct {
    const Plp *plp;
    Arena *arena;
    size_t size, length; /* of a basis; of a line */
    Int **lines;         /* as in Plp.tableau, times a positive determinant */
} Tableau;

static void fill(Tableau *tableau) {
    const Plp *plp = tableau->plp;
    const System *body = plp->body;
    tableau->lines = TAKE(tableau->arena, Int *, body->width);
    for (size_t k = 0; k < body->width; k++) {
        Int *line = tableau->lines[k] = TAKE(tableau->arena, Int, tableau->length);
        for (size_t j = 0; j < body->count; j++)
            line[j] = k == plp->hidden ? vector_dot(tableau->arena, body->width,
                                                    body->rows[j].values, body->center)
                                       : body->rows[j].values[k + (k < plp->hidden)];
        line[body->count] = INT(k == plp->hidden);
    }
}

/* Fraction-free Gauss-Jordan steps, after which line i belongs to basis[i]. Returns whether the
 * basis is regular and feasible. */
static bool solve(Tableau *tableau, const Int *basis) {
    Int **lines = tableau->lines;
    Int previous = INT(1);
    for (size_t i = 0; i < tableau->size; i++) {
        size_t column = (size_t)int_small(basis[i]);
        size_t chosen = i;
        while (chosen < tableau->size && int_is(lines[chosen][column], 0))
            chosen++;
        if (chosen == tableau->size)
            return false;
        Int *pivot = vector_scaled(tableau->arena, tableau->length,
                                   INT(int_sign(lines[chosen][column])), lines[chosen]);
        lines[chosen] = lines[i];
        lines[i] = pivot;
        for (size_t k = 0; k < tableau->plp->body->width; k++)
            if (k != i)
                vector_cross(tableau->arena, tableau->length, lines[k], pivot[column], lines[k],
                             lines[k][column], pivot, previous);
        previous = pivot[column];
    }
    for (size_t i = 0; i < tableau->size; i++)
        if (int_sign(lines[i][tableau->length - 1]) < 0)
            return false;
    return true;
}

/* Compares two lines, each over its entry in the column, on the right-hand side and then on the
 * columns of the seed. */
static int compare_lines(Tableau *tableau, const Int *a, const Int *b, size_t column) {
    Int weights[] = {b[column], int_negate(tableau->arena, a[column])};
    int order = 0;
    for (size_t k = 0; k <= tableau->size && !order; k++) {
        size_t at = k ? (size_t)int_small(tableau->plp->seed[k - 1]) : tableau->length - 1;
        order = vector_dot_sign(tableau->arena, 2, (Int[]){a[at], b[at]}, weights);
    }
    return order;
}

static Exchange cross(Tableau *tableau, const Int *basis, size_t column) {
    size_t best = tableau->size;
    for (size_t i = 0; i < tableau->size; i++)
        if (int_sign(tableau->lines[i][column]) > 0 &&
            (best == tableau->size ||
             compare_lines(tableau, tableau->lines[i], tableau->lines[best], column) < 0))
            best = i;
    return (Exchange){(uint32_t)column, (uint32_t)int_small(basis[best])};
}

static Int *reduced_cost(Tableau *tableau, size_t column) {
    size_t kept = tableau->plp->kept;
    Int *cost = ZEROED(tableau->arena, Int, kept + 1);
    for (size_t k = 0; k < kept; k++)
        cost[k + 1] = tableau->lines[tableau->size + k][column];
    vector_make_primitive(tableau->arena, kept + 1, cost);
    return cost;
}

/* The reduced costs that vanish on a face of codimension 1 go into `walls`. */
static RegionShape find_walls(Prover *prover, Tableau *tableau, Int **costs, VectorTable *walls) {
    size_t width = tableau->plp->kept + 1;
    System cone = system_new(width, ZEROED(tableau->arena, Monomial, width));
    for (size_t j = 0; j < tableau->length; j++) {
        costs[j] = reduced_cost(tableau, j);
        system_add(prover, &cone, (Row){costs[j], NONNEGATIVE});
    }
    system_open(prover, &cone);
    if (cone.equalities > 1)
        return REGION_VOID;
    if (cone.equalities == 1) {
        table_add(walls, cone.rows[0].values);
        table_add(walls, vector_scaled(tableau->arena, width, INT(-1), cone.rows[0].values));
        return REGION_FLAT;
    }
    system_minimize(prover, &cone);
    for (size_t i = 0; i < cone.count; i++)
        table_add(walls, cone.rows[i].values);
    return REGION_FULL;
}

Survey survey_exactly(const Plp *plp, Prover *prover, const Int *basis) {
    Arena *arena = &prover->arena;
    Arena lasting = *arena;
    *arena = arena_new(prover->context);
    Tableau tableau = {plp, arena, plp->hidden + 1, plp->body->count + 1};
    Int **costs = TAKE(arena, Int *, tableau.length);
    VectorTable walls = table_new(arena, plp->kept + 1, 16);
    fill(&tableau);
    Survey survey = {solve(&tableau, basis) ? find_walls(prover, &tableau, costs, &walls)
                                            : REGION_VOID};
    Exchange *found = TAKE(arena, Exchange, tableau.length);
    for (size_t j = 0; survey.shape != REGION_VOID && j < plp->body->count; j++)
        if (table_find(&walls, costs[j]) < walls.count)
            found[survey.wall_count++] = cross(&tableau, basis, j);
    survey.walls = COPY(&lasting, found, survey.wall_count);
    if (survey.shape == REGION_FULL) {
        Int *values = TAKE(arena, Int, tableau.size);
        for (size_t i = 0; i < tableau.size; i++)
            values[i] = tableau.lines[i][tableau.length - 1];
        vector_make_primitive(arena, tableau.size, values);
        survey.multipliers = vector_copy(&lasting, tableau.size, values);
    }
    arena_clear(arena);
    *arena = lasting;
    prover->counts.exact_fallbacks++;
    return survey;
}
