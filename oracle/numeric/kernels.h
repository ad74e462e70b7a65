/* The inner loops, for the widest vectors that the processor has.
 * Every array is padded with zeros to a multiple of PADDING entries. */
#ifndef ORACLE_NUMERIC_KERNELS_H
#define ORACLE_NUMERIC_KERNELS_H

#include "checker/base/arena.h"

enum { PADDING = 8 };

static inline size_t padded(size_t count) {
    return (count + PADDING - 1) / PADDING * PADDING;
}

/* Aligned to a cache line. */
static inline double *doubles_unset(Arena *arena, size_t count) {
    double *room = TAKE(arena, double, padded(count) + PADDING);
    return room + (0 - (uintptr_t)room) % 64 / sizeof *room;
}

static inline double *doubles_new(Arena *arena, size_t count) {
    return memset(doubles_unset(arena, count), 0, padded(count) * sizeof(double));
}

/* A matrix is `height` lines of `length` entries that start `stride` apart. */
typedef struct {
    double *entries;
    size_t height, length, stride;
} Matrix;

static inline Matrix matrix_new(Arena *arena, size_t height, size_t length) {
    return (Matrix){doubles_new(arena, height * padded(length)), height, length, padded(length)};
}

static inline double *matrix_line(const Matrix *matrix, size_t line) {
    return matrix->entries + line * matrix->stride;
}

/* The entries `first` to `end` - 1 of each line. `first` is a multiple of PADDING. */
static inline Matrix matrix_part(const Matrix *matrix, size_t first, size_t end) {
    return (Matrix){matrix->entries + first, matrix->height, end - first, matrix->stride};
}

/* A number is `lanes` residues, one for each prime. */
typedef struct {
    size_t lanes;
    const double *primes, *inverses;
} Moduli;

typedef struct {
    const char *name;
    /* out = the sum of weights[k] * line k */
    void (*combine)(double *out, const Matrix *matrix, const double *weights);
    /* out = the sum of the squares of the lines */
    void (*squares)(double *out, const Matrix *matrix);
    /* y += a x */
    void (*add_scaled)(double *y, double a, const double *x, size_t length);
    /* Subtracts from each line, but not from `source` if it is one, its entry at `column` times
     * `source`. */
    void (*sweep)(const Matrix *matrix, const double *source, size_t column);
    /* The index with the greatest -rates[i] / (max(slacks[i], 0) + tolerance) among those with
     * -rates[i] > threshold, or `length`. */
    size_t (*first_hit)(const double *rates, const double *slacks, size_t length, double threshold,
                        double tolerance);
    /* The least of x[i] + penalties[i], and its index. Padding needs a penalty too. */
    double (*least)(const double *x, const double *penalties, size_t length, size_t *index);
    double (*largest_size)(const double *x, size_t length);
    /* Sets bit i of `out` just where x[i] is not above the bound. */
    void (*mark_low)(uint64_t *out, const double *x, size_t length, double bound);
    /* x = a x - b y for `count` numbers x and y, as residues of about the least size */
    void (*cross_modulo)(double *x, const double *a, const double *b, const double *y, size_t count,
                         const Moduli *moduli);
    /* Sets each bit of `out` that is set in at least `least` of the lines, or with a `flip` of all
     * ones, clears each that is clear in so many. `least` is not 0. */
    void (*tally)(uint64_t *out, const uint64_t *const *lines, size_t count, size_t length,
                  size_t least, uint64_t flip);
} Kernels;

/* Number 0 is the fastest set that this processor runs. The last is portable; then comes NULL. */
const Kernels *kernels_available(size_t number);

#endif
