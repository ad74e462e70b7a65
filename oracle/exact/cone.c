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
    arena_clear(&cone->arena);
}

static uint64_t *incidence_of(const Cone *cone, size_t ray) {
    return cone->incidence.items + ray * cone->words;
}

static void mark_tight(Cone *cone, size_t ray) {
    incidence_of(cone, ray)[cone->constraints / 64] |= (uint64_t)1 << cone->constraints % 64;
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

/* Returns its incidence, which is empty. */
static uint64_t *add_ray(Cone *cone, Int *values) {
    Context *context = cone->arena.context;
    ARRAY_PUSH(context, cone->rays, ray_of(cone, values));
    ARRAY_RESERVE(context, cone->incidence, cone->rays.count * cone->words);
    return memset(incidence_of(cone, cone->rays.count - 1), 0, cone->words * sizeof(uint64_t));
}

static void widen_incidence(Cone *cone) {
    size_t old = cone->words++;
    ARRAY_RESERVE(cone->arena.context, cone->incidence, cone->rays.count * cone->words);
    for (size_t ray = cone->rays.count; ray-- > 0;) {
        memmove(incidence_of(cone, ray), cone->incidence.items + ray * old, old * sizeof(uint64_t));
        incidence_of(cone, ray)[old] = 0;
    }
}

/* a x - b y, made primitive. */
static Int *mix(Cone *cone, Int a, const Int *x, Int b, const Int *y) {
    Int *mixed = TAKE(&cone->arena, Int, cone->width);
    vector_cross(&cone->arena, cone->width, mixed, a, x, b, y, INT(1));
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
        mark_tight(cone, i);
    }
    if (equality)
        return true;
    uint64_t *tight = add_ray(cone, line);
    for (size_t k = 0; k < cone->constraints; k++)
        tight[k / 64] |= (uint64_t)1 << k % 64;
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

static inline size_t bit_count(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    return ((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}

/* The rays that share enough tight constraints with `own` to be its neighbours. */
static size_t find_near(const Cone *cone, size_t count, size_t own, size_t *used, size_t *near) {
    const uint64_t *tight = incidence_of(cone, own);
    size_t used_count = 0;
    size_t found = 0;
    for (size_t w = 0; w < cone->words; w++)
        if (tight[w])
            used[used_count++] = w;
    for (size_t ray = 0; ray < count; ray++) {
        const uint64_t *other = incidence_of(cone, ray);
        size_t shared = 2;
        for (size_t k = 0; k < used_count; k++)
            shared += bit_count(tight[used[k]] & other[used[k]]);
        near[found] = ray;
        found += shared >= cone->rank && ray != own;
    }
    return found;
}

/* Two rays are neighbours unless a third is tight wherever both are. */
static bool are_neighbours(const Cone *cone, size_t a, size_t b, size_t count, const size_t *near) {
    for (size_t i = 0; i < count; i++) {
        uint64_t missed = near[i] == b;
        for (size_t w = 0; w < cone->words && !missed; w++)
            missed = incidence_of(cone, a)[w] & incidence_of(cone, b)[w] &
                     ~incidence_of(cone, near[i])[w];
        if (!missed)
            return false;
    }
    return true;
}

/* Adds a ray on each edge that crosses the hyperplane. */
static void cross_edges(Cone *cone, Arena *work, const Int *constraint, const int8_t *sides) {
    size_t count = cone->rays.count;
    size_t *near = TAKE(work, size_t, count + 1);
    size_t *used = TAKE(work, size_t, cone->words);
    for (size_t out = 0; out < count; out++) {
        if (sides[out] >= 0)
            continue;
        const Int *outside = cone->rays.items[out].values;
        Int depth = vector_dot(work, cone->width, constraint, outside);
        size_t near_count = find_near(cone, count, out, used, near);
        for (size_t i = 0; i < near_count; i++) {
            size_t in = near[i];
            if (sides[in] <= 0 || !are_neighbours(cone, out, in, near_count, near))
                continue;
            const Int *inside = cone->rays.items[in].values;
            Int height = vector_dot(work, cone->width, constraint, inside);
            uint64_t *tight = add_ray(cone, mix(cone, height, outside, depth, inside));
            for (size_t w = 0; w < cone->words; w++)
                tight[w] = incidence_of(cone, out)[w] & incidence_of(cone, in)[w];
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
            mark_tight(cone, ray);
        } else if (sides[ray] < 0) {
            size_t last = --cone->rays.count;
            cone->rays.items[ray] = cone->rays.items[last];
            memmove(incidence_of(cone, ray), incidence_of(cone, last),
                    cone->words * sizeof(uint64_t));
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
    vector_to_doubles(cone->width, constraint, rounded);
    for (size_t i = 0; i < count; i++) {
        sides[i] = (int8_t)side_of(cone, &work, &cone->rays.items[i], constraint, rounded);
        cuts |= sides[i] < 0;
    }
    if (cuts) {
        cross_edges(cone, &work, constraint, sides);
        remove_outside(cone, count, sides);
    }
    arena_clear(&work);
}
