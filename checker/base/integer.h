/* Immutable integers. One below 2^62 in size is always held as twice its value; any other is an odd
 * pointer to limbs in an arena, and GMP does its arithmetic. A zeroed Int is 0.
 * A result may share the limbs of an operand: int_copy makes it independent. */
#ifndef CHECKER_BASE_INTEGER_H
#define CHECKER_BASE_INTEGER_H

#include "checker/base/arena.h"

typedef polycert_int Int;
__extension__ typedef __int128 Wide;

typedef struct {
    mp_size_t size; /* negative for a negative number, as in GMP */
    mp_limb_t limbs[];
} Big;

typedef struct {
    Int numerator, denominator; /* the denominator is positive */
} Fraction;

#define SMALL_BOUND ((int64_t)1 << 62)
#define INT(small) ((Int){(int64_t)(small)*2})

static inline bool int_is_small(Int a) {
    return !(a.bits & 1);
}

static inline bool int_both_small(Int a, Int b) {
    return !((a.bits | b.bits) & 1);
}

static inline int64_t int_small(Int a) {
    return a.bits >> 1;
}

static inline const Big *int_big(Int a) {
    return (const Big *)(uintptr_t)(a.bits - 1);
}

static inline bool int_is(Int a, int64_t small) {
    return a.bits == 2 * small;
}

static inline int int_sign(Int a) {
    int64_t signed_part = int_is_small(a) ? a.bits : int_big(a)->size;
    return (signed_part > 0) - (signed_part < 0);
}

/* The number of bits of the size; 0 for 0. */
static inline long int_bits(Int a) {
    if (int_is_small(a))
        return a.bits ? 63 - __builtin_clzl((uint64_t)(a.bits < 0 ? -a.bits : a.bits)) : 0;
    long limbs = int_big(a)->size < 0 ? -int_big(a)->size : int_big(a)->size;
    return 64 * limbs - __builtin_clzl(int_big(a)->limbs[limbs - 1]);
}

/* Sums the bits in pairs, then fours, then bytes. */
static inline size_t count_ones(uint64_t bits) {
    bits -= bits >> 1 & UINT64_MAX / 3;
    bits = (bits & UINT64_MAX / 5) + (bits >> 2 & UINT64_MAX / 5);
    return ((bits + (bits >> 4)) & UINT64_MAX / 17) * (UINT64_MAX / 255) >> 56;
}

/* A read-only GMP view of an Int, valid while both live. */
typedef struct {
    mpz_t value;
    mp_limb_t limb;
} IntView;

static inline mpz_srcptr int_view(IntView *view, Int a) {
    bool small = int_is_small(a);
    view->limb = (mp_limb_t)(a.bits < 0 ? -int_small(a) : int_small(a));
    const mpz_t value = MPZ_ROINIT_N(small ? &view->limb : (mp_limb_t *)int_big(a)->limbs,
                                     small ? int_sign(a) : (int)int_big(a)->size);
    view->value[0] = value[0];
    return view->value;
}

Int int_from_mpz(Arena *arena, mpz_srcptr value);
Int int_from_large(Arena *arena, Wide value);
Int int_apply(Arena *arena, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Int a, Int b);

static inline Int int_from_wide(Arena *arena, Wide value) {
    return value > -SMALL_BOUND && value < SMALL_BOUND ? INT(value) : int_from_large(arena, value);
}

static inline Int int_add(Arena *arena, Int a, Int b) {
    return int_both_small(a, b) ? int_from_wide(arena, int_small(a) + int_small(b))
                                : int_apply(arena, mpz_add, a, b);
}

static inline Int int_subtract(Arena *arena, Int a, Int b) {
    return int_both_small(a, b) ? int_from_wide(arena, int_small(a) - int_small(b))
                                : int_apply(arena, mpz_sub, a, b);
}

static inline Int int_multiply(Arena *arena, Int a, Int b) {
    return int_both_small(a, b) ? int_from_wide(arena, (Wide)int_small(a) * int_small(b))
                                : int_apply(arena, mpz_mul, a, b);
}

/* b is not zero and divides a. */
static inline Int int_divide(Arena *arena, Int a, Int b) {
    return int_both_small(a, b) ? INT(a.bits / b.bits) : int_apply(arena, mpz_divexact, a, b);
}

static inline Int int_negate(Arena *arena, Int a) {
    return int_subtract(arena, INT(0), a);
}

static inline Int int_abs(Arena *arena, Int a) {
    return int_sign(a) < 0 ? int_negate(arena, a) : a;
}

/* Negative, zero or positive. */
static inline int int_compare(Int a, Int b) {
    IntView left;
    IntView right;
    return int_both_small(a, b) ? (a.bits > b.bits) - (a.bits < b.bits)
                                : mpz_cmp(int_view(&left, a), int_view(&right, b));
}

/* The bytes that an Int takes outside its own word. */
static inline size_t int_extra_bytes(Int a) {
    mp_size_t size = int_is_small(a) ? 0 : int_big(a)->size;
    return size ? sizeof(Big) + (size_t)(size < 0 ? -size : size) * sizeof(mp_limb_t) : 0;
}

/* A copy into that many bytes at *room. */
static inline Int int_place(char **room, Int a) {
    if (int_is_small(a))
        return a;
    void *copy = memcpy(*room, int_big(a), int_extra_bytes(a));
    *room += int_extra_bytes(a);
    return (Int){(int64_t)(uintptr_t)copy + 1};
}

static inline Int int_copy(Arena *arena, Int a) {
    return int_is_small(a) ? a : int_place(&(char *){TAKE(arena, char, int_extra_bytes(a))}, a);
}

/* The floor of a * 2^bits / 2^top, where |a| < 2^top and bits < 62. */
int64_t int_leading(Context *context, Int a, long bits, long top);

Int int_gcd(Arena *arena, Int a, Int b);
Int int_lcm(Arena *arena, Int a, Int b);
Int int_power(Arena *arena, Int base, size_t exponent);

/* `digits` holds at least one digit of the base, which is 10 or 16 (lower case), and no more. */
Int int_parse(Arena *arena, const char *digits, size_t length, int base);

/* In lowest terms. The denominator given is not zero. */
Fraction fraction_new(Arena *arena, Int numerator, Int denominator);

#endif
