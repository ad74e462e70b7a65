/* A projection onto two variables, by exact pivots round its boundary. At an optimal basis the
 * edges project into a half-plane, and the boundary goes on along the outermost of them. Taking the
 * first row among ties is Bland's rule for the objective that lies a little further on. */
#include "oracle/polyhedra/optimize.h"
#include "oracle/project/project.h"

typedef struct {
    Prover *prover;
    const System *body;
    size_t hidden;
    Simplex *simplex;
    System shadow;
    Int *objective; /* for which the basis is optimal */
} Tour;

static const Int *edge_of(const Tour *tour, size_t slot) {
    return tour->simplex->edges[slot] + tour->hidden + 1;
}

static bool is_visible(const Tour *tour, size_t slot) {
    return vector_leading(2, edge_of(tour, slot), 0) < 2;
}

/* Positive if b lies to the left of a. */
static int orientation(const Tour *tour, const Int *a, const Int *b) {
    return cross_sign(&tour->prover->arena, a[0], b[1], a[1], b[0]);
}

/* Fails if the projection holds a line. */
static bool reach_vertex(Tour *tour) {
    simplex_reach_vertex(tour->simplex);
    for (size_t slot = 1; slot < tour->simplex->width; slot++)
        if (tour->simplex->basis[slot] == FREE_SLOT && is_visible(tour, slot))
            return false;
    return true;
}

/* With `sense` 1 the projection stays on the left. An edge that leads straight back is innermost.
 */
static size_t outermost_slot(const Tour *tour, int sense) {
    const Int *normal = tour->objective + tour->hidden + 1;
    const size_t *basis = tour->simplex->basis;
    size_t best = 0;
    for (size_t slot = 1; slot < tour->simplex->width; slot++) {
        if (!is_visible(tour, slot))
            continue;
        int order = best ? sense * orientation(tour, edge_of(tour, slot), edge_of(tour, best)) : 1;
        if (order == 0)
            order = sense * (orientation(tour, edge_of(tour, slot), normal) -
                             orientation(tour, edge_of(tour, best), normal));
        if (order > 0 || (order == 0 && basis[slot] < basis[best]))
            best = slot;
    }
    return best;
}

/* Whether a facet that is known has the normal of the objective. */
static bool faces_alike(const Tour *tour, size_t facet) {
    const Int *normal = tour->objective + tour->hidden + 1;
    const Int *known = tour->shadow.rows[facet].values + 1;
    return !orientation(tour, known, normal) &&
           vector_dot_sign(&tour->prover->arena, 2, known, normal) > 0;
}

/* Returns whether it came round, and not to a ray. */
static bool go_round(Tour *tour, int sense) {
    Arena *arena = &tour->prover->arena;
    Int *normal = tour->objective + tour->hidden + 1;
    for (Move move = MOVE_NONE; move != MOVE_UNBOUNDED;) {
        size_t slot = outermost_slot(tour, sense);
        normal[0] = int_multiply(arena, INT(-sense), edge_of(tour, slot)[1]);
        normal[1] = int_multiply(arena, INT(sense), edge_of(tour, slot)[0]);
        move = simplex_advance(tour->simplex, slot, 1);
        size_t count = tour->shadow.count;
        if (move == MOVE_NONE || (count && faces_alike(tour, count - 1)))
            continue;
        if (count && faces_alike(tour, 0))
            return true;
        shadow_add_optimum(tour->prover, &tour->shadow, tour->body, tour->simplex, tour->objective);
    }
    return false;
}

static bool start_on_an_axis(Tour *tour, Optimizer *optimizer) {
    static const int axes[][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (size_t i = 0; i < LENGTH(axes); i++) {
        tour->objective[tour->hidden + 1] = INT(axes[i][0]);
        tour->objective[tour->hidden + 2] = INT(axes[i][1]);
        if (optimizer_minimize(optimizer, tour->objective) == LP_OPTIMAL)
            return reach_vertex(tour);
    }
    return false;
}

/* From a ray the tour turns back, and passes every facet on its way to the other ray. */
bool project_to_polygon(Prover *prover, System *body, size_t hidden) {
    Optimizer optimizer;
    optimizer_init(&optimizer, prover, body);
    Tour tour = {prover,
                 body,
                 hidden,
                 &optimizer.exact,
                 shadow_new(prover, body, hidden),
                 ZEROED(&prover->arena, Int, body->width)};
    bool started = start_on_an_axis(&tour, &optimizer);
    if (started && !go_round(&tour, 1)) {
        tour.shadow.rows[0] = tour.shadow.rows[tour.shadow.count - 1];
        tour.shadow.count = 1;
        go_round(&tour, -1);
    }
    optimizer_clear(&optimizer);
    tour.shadow.minimal = true;
    *body = started ? tour.shadow : *body;
    return started;
}
