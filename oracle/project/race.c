/* On a degenerate problem each method can be exponentially slower than another, and the shape does
 * not tell which. So they take turns, by work counted and not by time, until one has finished. */
#include <math.h>

#include "oracle/project/project.h"
#include "oracle/project/runner.h"

/* Up to the first of these numbers of kept variables, vertices and facets are about as many. Above
 * the second, a region has too many corners for the walk to be the favourite. */
enum { FEW_KEPT = 3, MOST_KEPT = 9 };
enum { MOST_TOURED = 64 }; /* rows; with more, degenerate pivots can stall a tour */

/* After much more than this work, a walk with so many regions a facet gets an even share. */
enum { LONG_RACE = 50000000, EVEN_WASTE = 10 };

typedef struct {
    Runner *(*start)(Prover *prover, const System *body, size_t hidden);
    const System *body;
    double handicap; /* its work counts so many times */
    double spent;
    Runner *runner;
    bool out;
} Lane;

/* A strict row may also remove a face that is no facet. To find those, each strict row r > 0
 * becomes r >= t for one more kept variable t >= 0, whose coefficient then marks strictness. */
static System with_margin(Prover *prover, const System *body) {
    Arena *arena = &prover->arena;
    size_t width = body->width;
    System lifted = system_new(width + 1, ZEROED(arena, Monomial, width + 1));
    memcpy(lifted.columns, body->columns, width * sizeof(Monomial));
    Int margin = INT(0);
    for (size_t i = 0; i < body->count; i++) {
        Row row = body->rows[i];
        Int slack = vector_dot(arena, width, row.values, body->center);
        if (row.relation == POSITIVE && (!margin.bits || int_compare(slack, margin) < 0))
            margin = slack;
        row.values = memcpy(TAKE(arena, Int, width + 1), row.values, width * sizeof(Int));
        row.values[width] = INT(row.relation == POSITIVE ? -1 : 0);
        system_add(prover, &lifted, row);
    }
    system_add(
        prover, &lifted,
        (Row){vector_unit(arena, width + 1, width), NONNEGATIVE, proof_sum(prover, 0, NULL, NULL)});
    lifted.center = memcpy(TAKE(arena, Int, width + 1),
                           vector_scaled(arena, width, INT(2), body->center), width * sizeof(Int));
    lifted.center[width] = margin;
    return lifted;
}

static void drop_margin(Prover *prover, System *shadow) {
    *shadow = system_without(prover, shadow, shadow->width - 1, 1);
    body_drop_constants(shadow);
    for (size_t i = 0; i < shadow->count; i++)
        vector_make_primitive(&prover->arena, shadow->width, shadow->rows[i].values);
    shadow->minimal = false;
}

static double standing(const Lane *lane) {
    return lane->handicap * (lane->spent + (lane->runner ? lane->runner->price : 0));
}

static Stage advance(Prover *prover, Lane *lane, size_t hidden) {
    size_t before = prover->counts.work;
    Stage stage = RUNNING;
    if (lane->runner)
        stage = lane->runner->step(lane->runner);
    else
        lane->runner = lane->start(prover, lane->body, hidden);
    lane->spent += (double)(prover->counts.work - before) + 1000;
    lane->out = stage == WITHDRAWN;
    return stage;
}

/* The lane that has done least. Growing never withdraws. */
static Lane *next_lane(Lane *lanes, size_t count) {
    Lane *next = NULL;
    FOR_EACH (Lane, lane, lanes, count)
        if (!lane->out && (!next || standing(lane) < standing(next)))
            next = lane;
    return next;
}

/* The walk has the field to itself until it stumbles. Returns whether it finished. With strict rows
 * it cannot go on after that, since a facet's derivation no longer tells all about strictness. */
static bool lead_by_walking(Prover *prover, Lane *lane, size_t hidden) {
    Stage stage = RUNNING;
    while (stage == RUNNING)
        stage = advance(prover, lane, hidden);
    if (stage == STUMBLING && system_has_strict(lane->body)) {
        lane->runner->clear(lane->runner);
        lane->runner = NULL;
    }
    return stage == FINISHED;
}

enum { GROWING, ELIMINATING, WALKING, LANES };

static void seed_lanes(const Prover *prover, Lane lanes[LANES], size_t hidden) {
    const System *body = lanes[ELIMINATING].body;
    Method method = prover->settings.method;
    size_t kept = body->width - 1 - hidden;
    double handicap = kept <= FEW_KEPT + 2 ? 8 : kept <= MOST_KEPT ? 2 : 1;
    lanes[GROWING].handicap = kept <= MOST_KEPT ? 1 : 8;
    lanes[ELIMINATING].handicap = handicap;
    lanes[WALKING].handicap = 2 * handicap;
    lanes[WALKING].spent += 50000; /* about what its exact start takes */
    if (method == METHOD_PLP || method == METHOD_GROW || kept <= FEW_KEPT) {
        lanes[ELIMINATING].out = true;
        lanes[WALKING].out |= method != METHOD_PLP;
        lanes[WALKING].handicap = 0;
        lanes[GROWING].spent = 1;
    } else if (hidden == 1 && !body_is_crowded(body, hidden)) {
        lanes[GROWING].out = lanes[WALKING].out = true;
    }
}

/* The cost of growing rises faster than its output, and that of the walk does not. So in a long
 * race the walk gains ground, as far as its regions still give new facets. */
static void reassess_walk(Lane lanes[LANES], double first_handicap) {
    const Runner *walk = lanes[WALKING].runner;
    double youth = 1 + LONG_RACE / (lanes[GROWING].spent + 1);
    if (walk)
        lanes[WALKING].handicap = fmin(first_handicap, youth * walk->waste / EVEN_WASTE);
}

void project_by_race(Prover *prover, System *body, size_t hidden) {
    size_t kept = body->width - 1 - hidden;
    Method method = prover->settings.method;
    Lane lanes[LANES] = {{growth_new, body}, {elimination_new, body}, {walk_new, body}};
    Lane *lane = &lanes[WALKING];
    System lifted;
    bool may_walk = method != METHOD_GROW && kept > 1 && kept <= MOST_KEPT;
    bool may_tour = method == METHOD_AUTO && kept == 2 && body->count <= MOST_TOURED &&
                    !system_has_strict(body);
    if (may_walk && lead_by_walking(prover, lane, hidden)) {
        *body = lane->runner->shadow;
    } else if (!may_tour || !project_to_polygon(prover, body, hidden)) {
        if (system_has_strict(body)) {
            lifted = with_margin(prover, body);
            lanes[GROWING].body = lanes[WALKING].body = &lifted;
        }
        seed_lanes(prover, lanes, hidden);
        double handicap = lanes[WALKING].handicap;
        do {
            reassess_walk(lanes, handicap);
            lane = next_lane(lanes, LANES);
        } while (advance(prover, lane, hidden) != FINISHED);
        *body = lane->runner->shadow;
        if (lane->body == &lifted)
            drop_margin(prover, body);
    }
    for (lane = lanes; lane < lanes + LANES; lane++)
        if (lane->runner)
            lane->runner->clear(lane->runner);
}
