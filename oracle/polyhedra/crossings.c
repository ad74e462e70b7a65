#include "oracle/polyhedra/crossings.h"

#include "oracle/numeric/convert.h"
#include "oracle/parallel/wave.h"

enum { MANY_RAYS = 512, RAYS_A_TASK = 16 };

typedef struct {
    Cone *cone;
    const Int *constraint;
    int8_t *sides;    /* by ray */
    uint64_t *inside; /* a bit for each ray */
    uint32_t *outside;
    size_t outside_count;
} Section;

/* While the entries are short, a common factor costs less than finding it. */
Int *vector_mix(Arena *arena, size_t width, Int a, const Int *x, Int b, const Int *y) {
    Int *mixed = TAKE(arena, Int, width);
    vector_cross(arena, width, mixed, a, x, b, y, INT(1));
    if (!vector_is_small(width, mixed, 20))
        vector_make_primitive(arena, width, mixed);
    return mixed;
}

/* The search for the neighbours of one ray. */
typedef struct {
    size_t groups;  /* of 64 rays */
    uint64_t *near; /* the rays that share enough tight constraints with it */
    uint64_t *tally;
    uint32_t *tight, *shared;
    size_t tight_count;
} Search;

/* Counts for 64 rays at once: tally[j] has the rays that are on more than j of the constraints so
 * far, or off them under `flip`. With `levels` constant the tally stays in registers. */
static inline __attribute__((always_inline)) void count_tight(const Cone *cone,
                                                              const Search *search, uint64_t flip,
                                                              size_t levels,
                                                              uint64_t *restrict tally) {
    for (size_t group = 0; group < search->groups; group++) {
        const uint64_t *members = members_of(cone, group);
#pragma GCC unroll 6
        for (size_t j = 0; j < levels; j++)
            tally[j] = 0;
        for (size_t k = 0; k < search->tight_count; k++) {
            uint64_t carry = members[search->tight[k]] ^ flip;
#pragma GCC unroll 6
            for (size_t j = levels - 1; j > 0; j--)
                tally[j] |= tally[j - 1] & carry;
            tally[0] |= carry;
        }
        search->near[group] = tally[levels - 1] ^ flip;
    }
}

/* Neighbours share at least rank - 2 constraints. It may be shorter to count those not shared. */
static void find_near(const Cone *cone, Search *search, size_t own) {
    size_t count = 0;
    for (size_t w = 0; w < cone->words; w++)
        for (uint64_t bits = incidence_of(cone, own)[w]; bits; bits &= bits - 1)
            search->tight[count++] = (uint32_t)(64 * w) + (uint32_t)__builtin_ctzl(bits);
    search->tight_count = count;
    size_t needed = cone->rank > 2 ? cone->rank - 2 : 0;
    uint64_t flip = count - needed < needed ? UINT64_MAX : 0;
    size_t levels = flip ? count - needed + 1 : needed;
#define LEVELS(count)                                                                              \
    case count:                                                                                    \
        count_tight(cone, search, flip, count, (uint64_t[count]){0});                              \
        break
    switch (levels) {
    case 0:
        memset(search->near, 255, search->groups * sizeof *search->near);
        break;
        LEVELS(1);
        LEVELS(2);
        LEVELS(3);
        LEVELS(4);
        LEVELS(5);
        LEVELS(6);
    default:
        count_tight(cone, search, flip, levels, search->tally);
    }
}

/* Two rays are neighbours unless a third is tight wherever both are. */
static bool are_neighbours(const Cone *cone, Search *search, size_t other) {
    if (search->tight_count + 1 == cone->rank) /* at a simple ray, each subset defines a face */
        return true;
    size_t count = 0;
    for (size_t k = 0; k < search->tight_count; k++) {
        search->shared[count] = search->tight[k];
        count += incidence_of(cone, other)[search->tight[k] / 64] >> search->tight[k] % 64 & 1;
    }
    for (size_t group = 0; group < search->groups; group++) {
        uint64_t third =
            search->near[group] & ~(group == other / 64 ? (uint64_t)1 << other % 64 : 0);
        for (size_t k = 0; k < count && third; k++)
            third &= members_of(cone, group)[search->shared[k]];
        if (third)
            return false;
    }
    return true;
}

/* Lists the crossings of the edges at the outside rays `first` to `end` - 1. Their vectors go to
 * `lasting`. Returns the work. */
static size_t cross_from(const Section *section, size_t first, size_t end, Arena *work,
                         Arena *lasting, Crossings *found) {
    const Cone *cone = section->cone;
    size_t width = cone->width;
    size_t groups = cone->rays.count / 64 + 1;
    Search search = {groups, TAKE(work, uint64_t, groups), TAKE(work, uint64_t, cone->rank),
                     TAKE(work, uint32_t, cone->constraints),
                     TAKE(work, uint32_t, cone->constraints + 1)};
    size_t effort = 0;
    for (size_t k = first; k < end; k++) {
        size_t out = section->outside[k];
        const Int *outer = cone->rays.items[out].values;
        Int depth = vector_dot(work, width, section->constraint, outer);
        find_near(cone, &search, out);
        effort += 3 * groups * search.tight_count;
        search.near[out / 64] &= ~((uint64_t)1 << out % 64);
        search.near[groups - 1] &= ((uint64_t)1 << cone->rays.count % 64) - 1;
        for (size_t group = 0; group < groups; group++) {
            for (uint64_t bits = search.near[group] & section->inside[group]; bits;
                 bits &= bits - 1) {
                size_t in = 64 * group + (size_t)__builtin_ctzl(bits);
                effort += search.tight_count + 2 * groups;
                if (!are_neighbours(cone, &search, in))
                    continue;
                const Int *inner = cone->rays.items[in].values;
                Int height = vector_dot(work, width, section->constraint, inner);
                effort += width * (!int_is_small(height) ? 200 : 30);
                ARRAY_PUSH(
                    work->context, *found,
                    (Crossing){out, in, vector_mix(lasting, width, height, outer, depth, inner)});
            }
        }
    }
    return effort;
}

static void report_crossings(const void *self, size_t task, Prover *worker, Findings *findings) {
    const Section *section = self;
    Crossings found = {0};
    worker->counts.work += cross_from(section, task * RAYS_A_TASK,
                                      batch_end(task, section->outside_count, RAYS_A_TASK),
                                      &worker->arena, &worker->arena, &found);
    for (size_t i = 0; i < found.count; i++) {
        findings_add_size(findings, found.items[i].out);
        findings_add_size(findings, found.items[i].in);
        findings_add(findings, section->cone->width, found.items[i].values);
    }
    memory_free(worker->context, found.items);
}

static void take_crossings(void *self, size_t task, Reply reply) {
    (void)task;
    Cone *cone = ((Section *)self)->cone;
    while (reply.at < reply.end) {
        size_t out = reply_size(&reply);
        size_t in = reply_size(&reply);
        ARRAY_PUSH(cone->arena.context, cone->crossings,
                   (Crossing){out, in, reply_vector(&reply, &cone->arena, cone->width)});
    }
}

/* Doubles settle a sign that is above their error, which is a few units in the last place of each
 * of `width` products. */
static void find_sides(Section *section, Arena *work) {
    const Cone *cone = section->cone;
    double *values = NULL;
    double error = 1e-15 * (double)(cone->width * (cone->width + 4));
    if (cone->rounded.length) {
        double *weights = TAKE(work, double, cone->width);
        values = doubles_unset(work, cone->rounded.length);
        vector_to_doubles(cone->width, section->constraint, weights);
        kernels_available(0)->combine(values, &cone->rounded, weights);
    }
    size_t outside = 0;
    uint64_t inside = 0;
    for (size_t i = 0, count = cone->rays.count; i < count; i++) {
        int side = values && fabs(values[i]) > error
                       ? 2 * (values[i] > 0) - 1
                       : vector_dot_sign(work, cone->width, cone->rays.items[i].values,
                                         section->constraint);
        section->sides[i] = (int8_t)side;
        inside = (i % 64 ? inside : 0) | (uint64_t)(side > 0) << i % 64;
        section->inside[i / 64] = inside;
        section->outside[outside] = (uint32_t)i;
        outside += side < 0;
    }
    section->outside_count = outside;
}

const int8_t *find_crossings(Cone *cone, Arena *work, const Int *constraint) {
    size_t count = cone->rays.count;
    Section section = {cone, constraint, TAKE(work, int8_t, count),
                       ZEROED(work, uint64_t, count / 64 + 1), TAKE(work, uint32_t, count)};
    cone->crossings.count = 0;
    cone->prover->counts.work += count * (cone->rounded.length ? 3 : 4 + cone->width);
    find_sides(&section, work);
    if (!section.outside_count)
        return NULL;
    if (count < MANY_RAYS)
        cone->prover->counts.work +=
            cross_from(&section, 0, section.outside_count, work, &cone->arena, &cone->crossings);
    else
        wave_run(cone->prover, (Wave){batch_count(section.outside_count, RAYS_A_TASK), &section,
                                      report_crossings, take_crossings});
    return section.sides;
}
