#include "certs/relative.h"

/* Of a modulus that pays, and of a number whose product with t stays far below the usual limit. */
enum { FEWEST_BITS = 20, MOST_BITS = 1 << 16 };

/* The one place in which the facts differ, if no number is too long; or else their count. */
static size_t exchanged_place(const Step *before, const Step *step) {
    size_t count = step->fact_count;
    size_t place = count;
    for (size_t i = 0; i < count; i++) {
        bool differs = before->facts[i] != step->facts[i];
        if ((differs && place < count) || int_bits(before->numbers[i]) > MOST_BITS ||
            int_bits(step->numbers[i]) > MOST_BITS)
            return count;
        place = differs ? i : place;
    }
    return place;
}

/* A t with t p = n modulo m, or 0 if there is none. */
static Int solve_congruence(Arena *arena, Int p, Int n, Int m) {
    IntView views[3];
    mpz_ptr t = arena->context->scratch;
    mpz_t divisor;
    mpz_init(divisor);
    mpz_gcdext(divisor, t, NULL, int_view(&views[0], p), int_view(&views[1], m));
    bool solvable = mpz_divisible_p(int_view(&views[2], n), divisor);
    mpz_mul(t, t, views[2].value);
    mpz_tdiv_q(t, t, divisor);
    mpz_mod(t, t, views[1].value);
    mpz_clear(divisor);
    return solvable ? int_from_mpz(arena, t) : INT(0);
}

/* The largest divisor of m modulo which t p = n. */
static Int agreeing_part(Arena *arena, Int m, Int t, Int p, Int n) {
    IntView views[4];
    mpz_ptr gap = arena->context->scratch;
    mpz_srcptr modulus = int_view(&views[0], m);
    mpz_mul(gap, int_view(&views[1], t), int_view(&views[2], p));
    mpz_sub(gap, gap, int_view(&views[3], n));
    if (mpz_divisible_p(gap, modulus))
        return m;
    mpz_gcd(gap, gap, modulus);
    return int_from_mpz(arena, gap);
}

/* In the exchanged place each sum has det B, divided by what its multipliers had in common. */
const Int *relative_numbers(Arena *arena, const Step *before, const Step *step) {
    size_t count = step->fact_count;
    size_t place = before->fact_count == count ? exchanged_place(before, step) : count;
    Int m = place < count ? int_gcd(arena, before->numbers[place], step->numbers[place]) : INT(0);
    if (int_bits(m) < FEWEST_BITS)
        return NULL;
    Int t = INT(0);
    for (size_t i = 0; i < count && int_is(t, 0); i++)
        t = i == place ? t : solve_congruence(arena, before->numbers[i], step->numbers[i], m);
    for (size_t i = 0; i < count; i++)
        m = agreeing_part(arena, m, t, before->numbers[i], step->numbers[i]);
    if (int_bits(m) < FEWEST_BITS)
        return NULL;
    Int *numbers = TAKE(arena, Int, count + 2);
    numbers[0] = m;
    numbers[1] = int_apply(arena, mpz_mod, t, m);
    for (size_t i = 0; i < count; i++)
        numbers[i + 2] = int_apply(arena, mpz_fdiv_q, step->numbers[i], m);
    return numbers;
}
