/* For speed only: finds in 16 bits that most of many scalar products x.y are positive. Powers of
 * two scale x and y and keep the sign. Rounded down they are X and Y, with
 *     |x.y - X.Y| = |x.(y - Y) + (x - X).Y| <= sum |x| + sum |Y|.
 * Both sum |x| and sum |X| are below 2^16, and |Y| <= 2^15, so X.Y fits in 32 bits. */
#include "checker/claims/claim.h"

enum { LANES = 16, FEWEST = 32, WIDEST = 1024, SPARSEST = 32 };

/* Multiplies entry k by 2^(sign * scales[k]), and then all by a power of two that brings them
 * below 2^bits. Returns the sum of their sizes when rounded. */
static long shorten(Checker *checker, Poly poly, long sign, long bits, int16_t *out) {
    const long *scales = checker->claim.sieve.scales;
    long top = LONG_MIN;
    long total = 0;
    FOR_EACH (const Term, term, poly.terms, poly.count) {
        long own = int_bits(term->coefficient) + sign * scales[term->monomial / 4];
        top = own > top ? own : top;
    }
    FOR_EACH (const Term, term, poly.terms, poly.count) {
        size_t k = term->monomial / 4;
        out[k] =
            (int16_t)int_leading(checker->context, term->coefficient, bits, top - sign * scales[k]);
        total += out[k] < 0 ? -out[k] : out[k];
    }
    return total;
}

/* No row has both x and x'. An equality stays 0, because a positive value does not settle it. */
void sieve_fill(Checker *checker, const Formula *rows) {
    Arena *arena = &checker->arena;
    size_t count = rows->count;
    size_t width = (checker->job->ring.variables / LANES + 1) * LANES;
    width = count >= FEWEST && width <= WIDEST ? width : 0;
    long *scales = ZEROED(arena, long, width);
    size_t terms = 0;
    for (size_t i = 0; width && i < count; i++)
        for (size_t k = 0; k < rows->parts[i]->poly.count; k++, terms++) {
            Term term = rows->parts[i]->poly.terms[k];
            if (int_bits(term.coefficient) > scales[term.monomial / 4])
                scales[term.monomial / 4] = int_bits(term.coefficient);
        }
    width = count * width <= SPARSEST * terms ? width : 0;
    int16_t *x = ZEROED(arena, int16_t, (count * width));
    checker->claim.sieve = (Sieve){count, width, scales, x, TAKE(arena, size_t, count)};
    for (Formula **row = rows->parts; width && row < rows->parts + count; row++, x += width)
        if ((*row)->kind != ZERO)
            shorten(checker, (*row)->poly, -1, 16 - int_bits(INT((*row)->poly.count | 1)), x);
}

size_t sieve_sift(Checker *checker, Poly probe) {
    Sieve sieve = checker->claim.sieve;
    int16_t *y = ZEROED(&checker->arena, int16_t, sieve.width);
    long error = 65536 + (sieve.width ? shorten(checker, probe, 1, 15, y) : 0);
    size_t count = 0;
    for (size_t i = 0; i < sieve.count; i++) {
        int32_t product = 0;
        for (size_t k = 0; k < sieve.width; k += LANES, sieve.entries += LANES)
            for (size_t lane = 0; lane < LANES; lane++)
                product += sieve.entries[lane] * y[k + lane];
        if (product <= error)
            sieve.doubts[count++] = i;
    }
    return count;
}
