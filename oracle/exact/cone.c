#include "oracle/exact/cone.h"

#include "oracle/numeric/convert.h"

void cone_init(Cone *cone, Context *context, size_t width) {
    *cone = (Cone){.arena = arena_new(context), .width = width, .line_count = width, .words = 1};
    cone->lines = TAKE(&cone->arena, Int *, width);
    for (size_t j = 0; j < width; j++)
        cone->lines[j] = vector_unit(&cone->arena, width, j);
}

void cone_clear(Cone *cone) {
    memory_free(cone->arena.context, cone->rays.items);
    memory_free(cone->arena.context, cone->incidence.items);
    memory_free(cone->arena.context, cone->members.items);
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

/* Large vectors also get doubles, which settle most signs. */
static Ray ray_of(Cone *cone, Int *values) {
    Ray ray = {values};
    if (!vector_is_small(cone->width, values, 62)) {
        ray.rounded = TAKE(&cone->arena, double, cone->width);
        vector_to_doubles(cone->width, values, ray.rounded);
    }
    return ray;
}

/* Returns its number. It is tight on nothing yet. */
static size_t add_ray(Cone *cone, Int *values) {
    ARRAY_PUSH(cone->arena.context, cone->rays, ray_of(cone, values));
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

/* a x - b y. While the entries are short, a common factor costs less than finding it. */
static Int *mix(Cone *cone, Int a, const Int *x, Int b, const Int *y) {
    Int *mixed = TAKE(&cone->arena, Int, cone->width);
    vector_cross(&cone->arena, cone->width, mixed, a, x, b, y, INT(1));
    if (!vector_is_small(cone->width, mixed, 20))
        vector_make_primitive(&cone->arena, cone->width, mixed);
    return mixed;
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
    Int *line = cone->lines[at];
    line = int_sign(speed) > 0 ? line : vector_scaled(arena, width, INT(-1), line);
    speed = int_abs(arena, speed);
    cone->lines[at] = cone->lines[--cone->line_count];
    for (size_t i = 0; i < at; i++) {
        Int value = vector_dot(arena, width, constraint, cone->lines[i]);
        if (value.bits)
            cone->lines[i] = mix(cone, speed, cone->lines[i], value, line);
    }
    for (size_t i = 0; i < cone->rays.count; i++) {
        Int value = vector_dot(arena, width, constraint, cone->rays.items[i].values);
        if (value.bits)
            cone->rays.items[i] =
                ray_of(cone, mix(cone, speed, cone->rays.items[i].values, value, line));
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

static int side_of(const Cone *cone, Arena *work, const Ray *ray, const Int *constraint,
                   const double *rounded) {
    double sum = 0;
    double size = 1e-280; /* covers underflow */
    for (size_t j = 0; ray->rounded && j < cone->width; j++) {
        sum += ray->rounded[j] * rounded[j];
        size += fabs(ray->rounded[j] * rounded[j]);
    }
    if (fabs(sum) > 1e-15 * (double)(cone->width + 4) * size)
        return sum > 0 ? 1 : -1;
    return vector_dot_sign(work, cone->width, ray->values, constraint);
}

/* The search for the neighbours of one ray. */
typedef struct {
    size_t groups;    /* of 64 rays */
    uint64_t *inside; /* the rays strictly inside the new constraint */
    uint64_t *near;   /* those that share enough tight constraints with it */
    uint64_t *tally;
    uint32_t *tight, *shared;
    size_t tight_count;
} Search;

/* Neighbours share at least rank - 2 constraints. Counts for 64 rays at once: tally[j] has the rays
 * that are on more than j of the constraints so far, or off them if that is the shorter count. */
static void find_near(const Cone *cone, Search *search, size_t own) {
    size_t count = 0;
    for (size_t w = 0; w < cone->words; w++)
        for (uint64_t bits = incidence_of(cone, own)[w]; bits; bits &= bits - 1)
            search->tight[count++] = (uint32_t)(64 * w) + (uint32_t)__builtin_ctzl(bits);
    search->tight_count = count;
    size_t needed = cone->rank > 2 ? cone->rank - 2 : 0;
    uint64_t flip = count - needed < needed ? UINT64_MAX : 0;
    size_t levels = flip ? count - needed + 1 : needed;
    uint64_t *tally = search->tally;
    for (size_t group = 0; group < search->groups; group++) {
        const uint64_t *members = members_of(cone, group);
        for (size_t j = 0; j < levels; j++)
            tally[j] = 0;
        for (size_t k = 0; k < count && levels; k++) {
            uint64_t carry = members[search->tight[k]] ^ flip;
            for (size_t j = 0; j < levels; j++) {
                uint64_t before = tally[j];
                tally[j] |= carry;
                carry &= before;
            }
        }
        search->near[group] = levels ? tally[levels - 1] ^ flip : UINT64_MAX;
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

static void cross_edge(Cone *cone, Arena *work, const Int *constraint, size_t out, Int depth,
                       size_t in) {
    const Int *inside = cone->rays.items[in].values;
    Int height = vector_dot(work, cone->width, constraint, inside);
    size_t added = add_ray(cone, mix(cone, height, cone->rays.items[out].values, depth, inside));
    for (size_t w = 0; w < cone->words; w++)
        incidence_of(cone, added)[w] = incidence_of(cone, out)[w] & incidence_of(cone, in)[w];
    toggle_members(cone, added);
}

/* Adds a ray on each edge that crosses the hyperplane. */
static void cross_edges(Cone *cone, Arena *work, const Int *constraint, const int8_t *sides) {
    size_t count = cone->rays.count;
    size_t groups = count / 64 + 1;
    Search search = {groups,
                     ZEROED(work, uint64_t, groups),
                     TAKE(work, uint64_t, groups),
                     TAKE(work, uint64_t, cone->rank),
                     TAKE(work, uint32_t, cone->constraints),
                     TAKE(work, uint32_t, cone->constraints + 1)};
    for (size_t i = 0; i < count; i++)
        search.inside[i / 64] |= (uint64_t)(sides[i] > 0) << i % 64;
    for (size_t out = 0; out < count; out++) {
        if (sides[out] >= 0)
            continue;
        Int depth = vector_dot(work, cone->width, constraint, cone->rays.items[out].values);
        find_near(cone, &search, out);
        search.near[out / 64] &= ~((uint64_t)1 << out % 64);
        search.near[groups - 1] &= ((uint64_t)1 << count % 64) - 1; /* the new rays do not count */
        for (size_t group = 0; group < groups; group++) {
            for (uint64_t bits = search.near[group] & search.inside[group]; bits;
                 bits &= bits - 1) {
                size_t in = 64 * group + (size_t)__builtin_ctzl(bits);
                if (are_neighbours(cone, &search, in))
                    cross_edge(cone, work, constraint, out, depth, in);
            }
        }
    }
}

static void sweep_arena(Cone *cone) {
    Arena old = cone->arena;
    Arena *fresh = &cone->arena;
    *fresh = arena_new(old.context);
    cone->lines = COPY(fresh, cone->lines, cone->line_count);
    for (size_t i = 0; i < cone->line_count; i++)
        cone->lines[i] = vector_copy(fresh, cone->width, cone->lines[i]);
    for (Ray *ray = cone->rays.items; ray < cone->rays.items + cone->rays.count; ray++) {
        ray->values = vector_copy(fresh, cone->width, ray->values);
        ray->rounded = ray->rounded ? COPY(fresh, ray->rounded, cone->width) : NULL;
    }
    arena_clear(&old);
    cone->garbage = 0;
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
    int8_t *sides = TAKE(&work, int8_t, count);
    double *rounded = TAKE(&work, double, cone->width);
    bool cuts = false;
    for (size_t i = 0, converted = 0; i < count; i++) {
        if (cone->rays.items[i].rounded && !converted++)
            vector_to_doubles(cone->width, constraint, rounded);
        sides[i] = (int8_t)side_of(cone, &work, &cone->rays.items[i], constraint, rounded);
        cuts |= sides[i] < 0;
    }
    if (cuts) {
        cross_edges(cone, &work, constraint, sides);
        remove_outside(cone, count, sides);
    }
    arena_clear(&work);
}
