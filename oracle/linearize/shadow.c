/* The projection of a relaxation, by normalised parametric linear programming under a budget
 * (Marechal, section 4.4.2).
 *
 * The parameter is a direction u from the centre c. The program maximises t such that c + t u has
 * values for the monomials. Its dual looks for multipliers of the products that cancel every
 * monomial, normalised along u, and its optimum is the facet that the ray meets. It is solved only
 * towards the generators of the polyhedron so far. When none of them is cut off, that polyhedron is
 * the projection; and it contains the projection at any time before. */
#include <limits.h>

#include "oracle/linearize/cell.h"
#include "oracle/linearize/shorten.h"
#include "oracle/numeric/convert.h"
#include "oracle/polyhedra/open.h"
#include "oracle/polyhedra/optimize.h"
#include "oracle/project/project.h"

enum {
    MOST_LISTED = 8, /* variables, for generators to be listed */
    FACETS_A_VARIABLE = 8,
    SHORT_BITS = 10,
    PLAIN_BITS = 64,
    MOST_BITS = 256,
    TOLERANCE = 48, /* a cut of less than this part of the ray is shallow */
};

typedef struct {
    Cell *cell;
    Algebra *algebra;
    const System *lifted;
    Relaxation *relaxation;
    size_t found; /* facets */
    /* The program: the monomials that are no pivots, and then t. */
    size_t width;
    size_t *places; /* of its columns in the lifted system */
} Shadow;

/* For floating point: a unit step along any column is to use up about as much of some slack. */
static Int *balance_columns(Arena *arena, System *program) {
    long *reaches = TAKE(arena, long, program->width);
    long top = LONG_MIN;
    for (size_t j = 1; j < program->width; j++) {
        reaches[j] = LONG_MIN;
        FOR_EACH (const Row, row, program->rows, program->count) {
            long reach = int_bits(row->values[j]) - int_bits(row->values[0]);
            reaches[j] = !int_is(row->values[j], 0) && reach > reaches[j] ? reach : reaches[j];
        }
        top = reaches[j] > top ? reaches[j] : top;
    }
    Int *units = TAKE(arena, Int, program->width);
    for (size_t j = 0; j < program->width; j++) {
        units[j] =
            int_power(arena, INT(2), j && reaches[j] > LONG_MIN ? (size_t)(top - reaches[j]) : 0);
        FOR_EACH (Row, row, program->rows, program->count)
            row->values[j] = int_multiply(arena, row->values[j], units[j]);
    }
    return units;
}

static System ray_program(const Shadow *shadow, const Int *direction, size_t *numbers) {
    Prover *prover = shadow->algebra->prover;
    const System *lifted = shadow->lifted;
    size_t last = shadow->width - 1;
    System program = system_new(shadow->width, NULL);
    program.center = vector_unit(&prover->arena, shadow->width, 0);
    for (size_t i = lifted->equalities; i < lifted->count; i++) {
        Row row = lifted->rows[i];
        Int *values = values_select(prover, shadow->width, shadow->places, row.values);
        values[0] = vector_dot(&prover->arena, lifted->width, row.values, lifted->center);
        values[last] = vector_dot(&prover->arena, lifted->width, row.values, direction);
        numbers[program.count] = i;
        if (vector_leading(shadow->width, values, 1) < shadow->width)
            system_add(prover, &program, (Row){values, row.relation});
    }
    return program;
}

/* The point of the lifted system that a vertex of the program stands for. */
static Int *lifted_point(const Shadow *shadow, const Int *direction, const Int *vertex) {
    Arena *arena = shadow->algebra->arena;
    const System *lifted = shadow->lifted;
    size_t last = shadow->width - 1;
    Int *point = vector_combine(arena, lifted->width, 2, (const Int *[]){lifted->center, direction},
                                (Int[]){vertex[0], vertex[last]});
    for (size_t j = 1; j < last; j++)
        point[shadow->places[j]] = int_add(arena, point[shadow->places[j]], vertex[j]);
    return system_complete(shadow->algebra->prover, lifted, point);
}

/* The target lies at t = 1 / target[0]. Negative if the facet at the vertex cuts off more than that
 * many parts of the ray to it, and 0 if just as much. */
static int compare_depth(const Shadow *shadow, const Int *target, const Int *vertex, int parts) {
    Arena *arena = shadow->algebra->arena;
    Fraction share = {int_multiply(arena, vertex[shadow->width - 1], target[0]), vertex[0]};
    return fraction_compare(arena, share, (Fraction){INT(TOLERANCE - parts), INT(TOLERANCE)});
}

/* Adds the facet to the cell, and returns its coefficients. It is simple if it is short or stems
 * from just a product or two. The first few simple facets are taken however shallow they are, so
 * that a simple projection comes out exactly. */
static const Int *add_facet(Shadow *shadow, Combination multipliers, const Int *target, bool deep) {
    Algebra *algebra = shadow->algebra;
    Prover *prover = algebra->prover;
    Goal *goal = &shadow->cell->goal;
    size_t hidden = shadow->lifted->width - algebra->width;
    System own = shadow_new(prover, shadow->lifted, hidden);
    vector_make_primitive(algebra->arena, multipliers.count, multipliers.multipliers);
    shadow_add(prover, &own, shadow->lifted, multipliers,
               shadow_values(algebra->arena, shadow->lifted, hidden, multipliers));
    Lemma *facet = lemma_of_row(algebra, &own, own.rows[0]);
    bool plain = shadow->relaxation && multipliers.count <= 2;
    bool simple = poly_bits(facet->poly) <= (plain ? PLAIN_BITS : SHORT_BITS);
    if (!deep && (!simple || goal->count > 3 * algebra->width))
        return NULL;
    if (!simple && !int_is(target[0], 0))
        facet = shorten_row(goal, facet, own.center, target);
    if (poly_bits(facet->poly) > MOST_BITS)
        return NULL;
    shadow->found++;
    goal_add(goal, facet);
    return system_densify(prover, &own, facet->poly);
}

/* Looks along the ray to a point or in a direction. Returns the facet that cuts it off, or NULL. */
static const Int *shoot(Shadow *shadow, const Int *target) {
    Prover *prover = shadow->algebra->prover;
    Arena *arena = &prover->arena;
    const System *lifted = shadow->lifted;
    size_t width = shadow->algebra->width;
    size_t hidden = lifted->width - width;
    Int *direction = ZEROED(arena, Int, lifted->width);
    vector_cross(arena, width - 1, direction + hidden + 1, lifted->center[0], target + 1, target[0],
                 lifted->center + hidden + 1, INT(1));
    size_t *numbers = TAKE(arena, size_t, lifted->count);
    System program = ray_program(shadow, direction, numbers);
    const Int *units = balance_columns(arena, &program);
    Int *objective = ZEROED(arena, Int, program.width);
    objective[program.width - 1] = INT(-1);
    Optimizer optimizer;
    optimizer_init(&optimizer, prover, &program);
    const Int *facet = NULL;
    if (optimizer_minimize(&optimizer, objective) == LP_OPTIMAL) {
        Int *vertex = simplex_vertex(&optimizer.exact);
        for (size_t j = 1; j < program.width; j++)
            vertex[j] = int_multiply(arena, vertex[j], units[j]);
        Combination multipliers = simplex_multipliers(&optimizer.exact, objective);
        for (size_t i = 0; i < multipliers.count; i++)
            multipliers.rows[i] = numbers[multipliers.rows[i]];
        multipliers.constant = INT(0);
        if (compare_depth(shadow, target, vertex, 0) <
            (combination_relation(lifted, multipliers) == POSITIVE))
            facet = add_facet(shadow, multipliers, target,
                              compare_depth(shadow, target, vertex, 1) < 0);
        if (shadow->relaxation)
            relaxation_cut(shadow->relaxation, lifted, lifted_point(shadow, direction, vertex),
                           SIZE_MAX);
    }
    cell_pay(shadow->cell, &program, optimizer.exact.pivots);
    optimizer_clear(&optimizer);
    return facet;
}

static bool goes_on(const Shadow *shadow) {
    return cell_goes_on(shadow->cell) &&
           shadow->found < FACETS_A_VARIABLE * (shadow->algebra->width - 1);
}

/* A cut leaves fewer lines, so the search starts again after each. */
static void shoot_lines(Shadow *shadow, Cone *cone) {
    Arena *arena = shadow->algebra->arena;
    for (size_t k = 0; k < 2 * cone->line_count && goes_on(shadow); k++) {
        const Int *line = vector_copy(arena, cone->width, cone->lines[k / 2]);
        const Int *facet =
            shoot(shadow, vector_scaled(arena, cone->width, INT(k % 2 ? -1 : 1), line));
        if (facet) {
            cone_cut(cone, facet, false);
            k = SIZE_MAX;
        }
    }
}

/* The oldest generator comes first, so the polyhedron shrinks evenly. */
static void shoot_generators(Shadow *shadow) {
    Cone cone;
    if (!cell_generators(shadow->cell, &cone))
        return;
    shoot_lines(shadow, &cone);
    for (size_t i = 0; i < cone.rays.count && goes_on(shadow); i++) {
        if (cone.rays.items[i].note)
            continue;
        cone.rays.items[i].note = shadow;
        const Int *facet = shoot(
            shadow, vector_copy(shadow->algebra->arena, cone.width, cone.rays.items[i].values));
        if (facet && cone.rays.count < MOST_GENERATORS) {
            cone_cut(&cone, facet, false);
            i = SIZE_MAX;
        }
    }
    cone_clear(&cone);
}

/* With too many variables: along the axes, and then along diagonals. */
static void shoot_around(Shadow *shadow) {
    size_t width = shadow->algebra->width;
    for (size_t k = 2; k < FACETS_A_VARIABLE * width && goes_on(shadow); k++) {
        Int *direction = ZEROED(shadow->algebra->arena, Int, width);
        for (size_t j = 1; j < width && k >= 2 * width; j++)
            direction[j] = INT(prover_random(shadow->algebra->prover) % 2 ? 1 : -1);
        if (k < 2 * width)
            direction[k / 2] = INT(k % 2 ? 1 : -1);
        shoot(shadow, direction);
    }
}

static bool occurs(const System *system, size_t column) {
    for (size_t i = system->equalities; i < system->count; i++)
        if (!int_is(system->rows[i].values[column], 0))
            return true;
    return false;
}

void cell_project(Cell *cell, const System *system, Relaxation *relaxation) {
    Algebra *algebra = cell->goal.algebra;
    size_t hidden = system->width - algebra->width;
    Shadow shadow = {cell,       algebra,    system,
                     relaxation, .width = 1, ZEROED(algebra->arena, size_t, hidden + 2)};
    for (size_t j = 1; j <= hidden; j++)
        if (occurs(system, j))
            shadow.places[shadow.width++] = j;
    shadow.width++;
    if (algebra->width - 1 <= MOST_LISTED)
        shoot_generators(&shadow);
    else
        shoot_around(&shadow);
}
