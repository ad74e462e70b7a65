#include "oracle/polyhedra/cone.h"

#include "oracle/numeric/convert.h"
#include "oracle/polyhedra/crossings.h"

enum { LEAST_ROUNDED = 48 }; /* rays */

void cone_init(Cone *cone, Prover *prover, size_t width) {
    *cone = (Cone){.prover = prover,
                   .arena = arena_new(prover->context),
                   .width = width,
                   .line_count = width,
                   .words = 1};
    cone->lines = TAKE(&cone->arena, Int *, width);
    for (size_t j = 0; j < width; j++)
        cone->lines[j] = vector_unit(&cone->arena, width, j);
}

void cone_clear(Cone *cone) {
    memory_free(cone->arena.context, cone->rays.items);
    memory_free(cone->arena.context, cone->incidence.items);
    memory_free(cone->arena.context, cone->members.items);
    memory_free(cone->arena.context, cone->crossings.items);
    memory_free(cone->arena.context, cone->rounded.entries);
    arena_clear(&cone->arena);
}

static void mark_tight(Cone *cone, size_t ray, size_t constraint) {
    incidence_of(cone, ray)[constraint / 64] |= (uint64_t)1 << constraint % 64;
    members_of(cone, ray / 64)[constraint] |= (uint64_t)1 << ray % 64;
}

/* Enters a ray's incidence in the transpose, or takes it out again. */
static void toggle_members(Cone *cone, size_t ray) {
    uint64_t *members = members_of(cone, ray / 64);
    for (size_t w = 0; w < cone->words; w++)
        for (uint64_t bits = incidence_of(cone, ray)[w]; bits; bits &= bits - 1)
            members[64 * w + (size_t)__builtin_ctzl(bits)] ^= (uint64_t)1 << ray % 64;
}

static void reserve_bits(Cone *cone) {
    ARRAY_RESERVE(cone->arena.context, cone->incidence, cone->rays.count * cone->words);
    ARRAY_RESERVE(cone->arena.context, cone->members,
                  (cone->rays.count / 64 + 1) * 64 * cone->words);
}

/* Returns its number. It is tight on nothing yet. */
static size_t add_ray(Cone *cone, Int *values) {
    ARRAY_PUSH(cone->arena.context, cone->rays, (Ray){values});
    reserve_bits(cone);
    for (size_t w = 0; w < cone->words; w++)
        incidence_of(cone, cone->rays.count - 1)[w] = 0;
    return cone->rays.count - 1;
}

static void widen_incidence(Cone *cone) {
    size_t old = cone->words++;
    reserve_bits(cone);
    memset(cone->members.items, 0, cone->members.capacity * sizeof(uint64_t));
    for (size_t ray = cone->rays.count; ray-- > 0;) {
        memmove(incidence_of(cone, ray), cone->incidence.items + ray * old, old * sizeof(uint64_t));
        incidence_of(cone, ray)[old] = 0;
        toggle_members(cone, ray);
    }
}

/* If a line crosses the constraint, everything else slides along it into the hyperplane, and its
 * positive half remains as a ray. */
static bool cut_line(Cone *cone, const Int *constraint, bool equality) {
    Arena *arena = &cone->arena;
    size_t width = cone->width;
    size_t at = cone->line_count;
    Int speed = INT(0);
    while (at > 0 && int_is(speed, 0))
        speed = vector_dot(arena, width, constraint, cone->lines[--at]);
    if (int_is(speed, 0))
        return false;
    cone->rounded.length = 0;
    Int *line = cone->lines[at];
    line = int_sign(speed) > 0 ? line : vector_scaled(arena, width, INT(-1), line);
    speed = int_abs(arena, speed);
    cone->lines[at] = cone->lines[--cone->line_count];
    for (size_t i = 0; i < at; i++) {
        Int value = vector_dot(arena, width, constraint, cone->lines[i]);
        if (value.bits)
            cone->lines[i] = vector_mix(arena, width, speed, cone->lines[i], value, line);
    }
    for (size_t i = 0; i < cone->rays.count; i++) {
        Int value = vector_dot(arena, width, constraint, cone->rays.items[i].values);
        if (value.bits)
            cone->rays.items[i] =
                (Ray){vector_mix(arena, width, speed, cone->rays.items[i].values, value, line)};
        mark_tight(cone, i, cone->constraints);
    }
    if (equality)
        return true;
    size_t added = add_ray(cone, line);
    for (size_t k = 0; k < cone->constraints; k++)
        mark_tight(cone, added, k);
    cone->rank++;
    cone->constraints++;
    return true;
}

static void add_crossing(Cone *cone, Crossing crossing) {
    size_t added = add_ray(cone, crossing.values);
    for (size_t w = 0; w < cone->words; w++)
        incidence_of(cone, added)[w] =
            incidence_of(cone, crossing.out)[w] & incidence_of(cone, crossing.in)[w];
    toggle_members(cone, added);
}

static void sweep_arena(Cone *cone) {
    Arena old = cone->arena;
    Arena *fresh = &cone->arena;
    *fresh = arena_new(old.context);
    cone->lines = COPY(fresh, cone->lines, cone->line_count);
    for (size_t i = 0; i < cone->line_count; i++)
        cone->lines[i] = vector_copy(fresh, cone->width, cone->lines[i]);
    for (Ray *ray = cone->rays.items; ray < cone->rays.items + cone->rays.count; ray++)
        ray->values = vector_copy(fresh, cone->width, ray->values);
    arena_clear(&old);
    cone->garbage = 0;
}

/* Brings the doubles up to date after a cut. The rays that are new to their places are those where
 * one was outside, and those at the end. */
static void round_rays(Cone *cone, Arena *work, const int8_t *sides) {
    Matrix *rounded = &cone->rounded;
    size_t count = cone->rays.count;
    size_t known = rounded->length;
    if (!known && count < LEAST_ROUNDED)
        return;
    if (count > rounded->stride) {
        size_t size = cone->width * padded(2 * count);
        double *room = memory_resize(work->context, rounded->entries, size, sizeof *room);
        *rounded =
            (Matrix){memset(room, 0, size * sizeof *room), cone->width, 0, padded(2 * count)};
        known = 0;
    }
    double *own = TAKE(work, double, cone->width);
    for (size_t i = 0; i < count; i++) {
        if (i < known && sides[i] >= 0)
            continue;
        vector_to_doubles(cone->width, cone->rays.items[i].values, own);
        for (size_t j = 0; j < cone->width; j++)
            matrix_line(rounded, j)[i] = own[j];
    }
    rounded->length = count;
}

static void remove_outside(Cone *cone, size_t old_count, const int8_t *sides) {
    for (size_t ray = cone->rays.count; ray-- > 0;) {
        if (ray >= old_count || sides[ray] == 0) {
            mark_tight(cone, ray, cone->constraints);
        } else if (sides[ray] < 0) {
            size_t last = --cone->rays.count;
            toggle_members(cone, ray);
            if (last != ray) {
                toggle_members(cone, last);
                cone->rays.items[ray] = cone->rays.items[last];
                for (size_t w = 0; w < cone->words; w++)
                    incidence_of(cone, ray)[w] = incidence_of(cone, last)[w];
                toggle_members(cone, ray);
            }
            cone->garbage++;
        }
    }
    cone->constraints++;
    if (cone->garbage > cone->rays.count + 256)
        sweep_arena(cone);
}

void cone_cut(Cone *cone, const Int *constraint, bool equality) {
    if (cone->constraints == 64 * cone->words)
        widen_incidence(cone);
    if (cut_line(cone, constraint, equality))
        return;
    Arena work = arena_new(cone->arena.context);
    size_t count = cone->rays.count;
    const int8_t *sides = find_crossings(cone, &work, constraint);
    for (size_t i = 0; i < cone->crossings.count; i++)
        add_crossing(cone, cone->crossings.items[i]);
    if (sides) {
        remove_outside(cone, count, sides);
        round_rays(cone, &work, sides);
    }
    arena_clear(&work);
}
