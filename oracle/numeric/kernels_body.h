/* One set of kernels. kernels.c includes this once for each vector width, with LANES, TARGET and
 * NAMED defined. */
#define Reals NAMED(Reals)
#define Masks NAMED(Masks)
#define Words NAMED(Words)
typedef double Reals __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
typedef int64_t Masks __attribute__((vector_size(8 * LANES)));
typedef uint64_t Words __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

#define AT(pointer) (*(Reals *)(pointer))
#define READ(pointer) (*(const Reals *)(pointer))
#define CHOOSE(mask, a, b) ((Reals)(((mask) & (Masks)(a)) | (~(mask) & (Masks)(b))))
#define KEEP_BETTER(best, where, value, place)                                                     \
    ((where) = CHOOSE((value) > (best), place, where),                                             \
     (best) = CHOOSE((value) > (best), value, best))

TARGET static void NAMED(combine)(double *out, const Matrix *matrix, const double *weights) {
    size_t i = 0;
    for (; i + 3 * LANES < matrix->length; i += 4 * LANES) {
        Reals sums[4] = {0};
        const double *line = matrix->entries + i;
        for (size_t k = 0; k < matrix->height; k++, line += matrix->stride) {
#pragma GCC unroll 4
            for (size_t part = 0; part < 4; part++)
                sums[part] += weights[k] * READ(line + part * LANES);
        }
#pragma GCC unroll 4
        for (size_t part = 0; part < 4; part++)
            AT(out + i + part * LANES) = sums[part];
    }
    for (; i < matrix->length; i += LANES) {
        Reals sum = {0};
        for (size_t k = 0; k < matrix->height; k++)
            sum += weights[k] * READ(matrix_line(matrix, k) + i);
        AT(out + i) = sum;
    }
}

TARGET static void NAMED(squares)(double *out, const Matrix *matrix) {
    for (size_t i = 0; i < matrix->length; i += LANES) {
        Reals sum = {0};
        for (size_t k = 0; k < matrix->height; k++)
            sum += READ(matrix_line(matrix, k) + i) * READ(matrix_line(matrix, k) + i);
        AT(out + i) = sum;
    }
}

TARGET static inline void NAMED(add_scaled)(double *y, double a, const double *x, size_t length) {
    for (size_t i = 0; i < length; i += LANES)
        AT(y + i) += a * READ(x + i);
}

TARGET static void NAMED(sweep)(const Matrix *matrix, const double *source, size_t column) {
    Matrix own = *matrix;
    for (size_t k = 0; k < own.height; k++) {
        double *line = matrix_line(&own, k);
        if (line != source && line[column] != 0)
            NAMED(add_scaled)(line, -line[column], source, own.length);
    }
}

/* The best lane of a search for a maximum. Values and places are kept apart, so that the compiler
 * selects without branches. */
TARGET static inline double NAMED(winner)(const Reals *values, const Reals *places, size_t *index) {
    double best = (*values)[0];
    size_t found = 0;
#pragma GCC unroll 8
    for (size_t lane = 1; lane < LANES; lane++)
        best = (*values)[lane] > best ? (*values)[lane] : best;
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++)
        found |= (size_t)((*values)[lane] >= best) << lane;
    size_t lane = (size_t)__builtin_ctzl(found | (size_t)1 << (LANES - 1));
    *index = (size_t)(int64_t)(*places)[lane] + lane;
    return best;
}

/* The ratios of first_hit, and 0 for a rate that does not count. */
TARGET static inline void NAMED(urgency)(Reals *out, const double *rates, const double *slacks,
                                         double threshold, double tolerance) {
    const Reals zero = {0};
    Reals fall = -READ(rates);
    Reals room = READ(slacks);
    *out = CHOOSE(fall > threshold, fall / (CHOOSE(room > zero, room, zero) + tolerance), zero);
}

/* Four searches side by side, so that none waits for its last comparison. */
TARGET static size_t NAMED(first_hit)(const double *rates, const double *slacks, size_t length,
                                      double threshold, double tolerance) {
    Reals bests[4] = {0};
    Reals wheres[4] = {0};
    Reals place = {0};
    size_t i = 0;
    for (; i + 3 * LANES < length; i += 4 * LANES, place += 4 * LANES) {
#pragma GCC unroll 4
        for (size_t part = 0; part < 4; part++) {
            Reals ratio;
            NAMED(urgency)
            (&ratio, rates + i + part * LANES, slacks + i + part * LANES, threshold, tolerance);
            KEEP_BETTER(bests[part], wheres[part], ratio, place + (double)(part * LANES));
        }
    }
    Reals best = bests[0];
    Reals places = wheres[0];
    if (i) {
        KEEP_BETTER(best, places, bests[1], wheres[1]);
        KEEP_BETTER(bests[2], wheres[2], bests[3], wheres[3]);
        KEEP_BETTER(best, places, bests[2], wheres[2]);
    }
    for (; i < length; i += LANES, place += LANES) {
        Reals ratio;
        NAMED(urgency)(&ratio, rates + i, slacks + i, threshold, tolerance);
        KEEP_BETTER(best, places, ratio, place);
    }
    size_t index = 0;
    return NAMED(winner)(&best, &places, &index) > 0 ? index : length;
}

TARGET static double NAMED(least)(const double *x, const double *penalties, size_t length,
                                  size_t *index) {
    Reals best = -(READ(x) + READ(penalties));
    Reals places = {0};
    Reals place = places + LANES;
    for (size_t i = LANES; i < length; i += LANES, place += LANES) {
        Reals negated = -(READ(x + i) + READ(penalties + i));
        KEEP_BETTER(best, places, negated, place);
    }
    return -NAMED(winner)(&best, &places, index);
}

TARGET static double NAMED(largest_size)(const double *x, size_t length) {
    Reals best = {0};
    for (size_t i = 0; i < length; i += LANES) {
        Reals size = (Reals)((Masks)READ(x + i) & INT64_MAX);
        best = CHOOSE(size > best, size, best);
    }
    size_t index = 0;
    return NAMED(winner)(&best, &(Reals){0}, &index);
}

TARGET static void NAMED(mark_low)(uint64_t *out, const double *x, size_t length, double bound) {
    Words first_bits;
    for (size_t lane = 0; lane < LANES; lane++)
        first_bits[lane] = (uint64_t)1 << lane;
    for (size_t start = 0; start < length; start += 64) {
        size_t count = length - start < 64 ? length - start : 64;
        Words low = {0};
        Words bits = first_bits;
        for (size_t i = 0; i < count; i += LANES, bits <<= LANES)
            low |= bits & ~(Words)(READ(x + start + i) > bound);
        uint64_t word = 0;
        for (size_t lane = 0; lane < LANES; lane++)
            word |= low[lane];
        out[start / 64] = word & UINT64_MAX >> (64 - count);
    }
}

/* Adding and subtracting 1.5 * 2^52 rounds to an integer. */
TARGET static void NAMED(cross_modulo)(double *x, const double *a, const double *b, const double *y,
                                       size_t count, const Moduli *moduli) {
    size_t lanes = moduli->lanes;
    for (size_t lane = 0; lane < lanes; lane += LANES) {
        Reals own = READ(a + lane);
        Reals other = READ(b + lane);
        Reals prime = READ(moduli->primes + lane);
        Reals inverse = READ(moduli->inverses + lane);
        for (size_t i = lane; i < count * lanes; i += lanes) {
            Reals value = own * READ(x + i) - other * READ(y + i);
            AT(x + i) = value - (value * inverse + 0x1.8p52 - 0x1.8p52) * prime;
        }
    }
}

/* Each bit has a binary counter that starts at -least and overflows when it has counted so many.
 * With `places` constant the counters stay in registers. */
TARGET static inline __attribute__((always_inline)) void
NAMED(tally_in)(uint64_t *out, const uint64_t *const *lines, size_t count, size_t length,
                size_t least, uint64_t flip, size_t places) {
    for (size_t i = 0; i < length; i += LANES) {
        Words counters[32];
        Words reached = {0};
#pragma GCC unroll 4
        for (size_t place = 0; place < places; place++)
            counters[place] = reached - (-least >> place & 1);
        for (size_t k = 0; k < count; k++) {
            Words carry = *(const Words *)(lines[k] + i) ^ flip;
#pragma GCC unroll 4
            for (size_t place = 0; place < places; place++) {
                counters[place] ^= carry;
                carry &= ~counters[place];
            }
            reached |= carry;
        }
        *(Words *)(out + i) = reached ^ flip;
    }
}

TARGET static void NAMED(tally)(uint64_t *out, const uint64_t *const *lines, size_t count,
                                size_t length, size_t least, uint64_t flip) {
    if (least <= 2)
        NAMED(tally_in)(out, lines, count, length, least, flip, 1);
    else if (least <= 8)
        NAMED(tally_in)(out, lines, count, length, least, flip, 3);
    else
        NAMED(tally_in)(out, lines, count, length, least, flip, 64 - (size_t)__builtin_clzl(least));
}

static const Kernels NAMED(kernels) = {NAME,
                                       NAMED(combine),
                                       NAMED(squares),
                                       NAMED(add_scaled),
                                       NAMED(sweep),
                                       NAMED(first_hit),
                                       NAMED(least),
                                       NAMED(largest_size),
                                       NAMED(mark_low),
                                       NAMED(cross_modulo),
                                       NAMED(tally)};

#undef Reals
#undef Masks
#undef Words
#undef LANES
#undef TARGET
#undef NAME
#undef NAMED
