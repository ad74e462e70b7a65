/* The oracle's arithmetic, against plain loops and GMP. */
#include <math.h>

#include "checker/report/text.h"
#include "oracle/exact/dependency.h"
#include "oracle/exact/modular.h"
#include "oracle/numeric/glpk_basis.h"
#include "tests/support/harness.h"

static Context context;
static Prover prover;
static Arena *const arena = &prover.arena;
static uint64_t seed;

static int set_up(void **state) {
    (void)state;
    context_init(&context, NULL);
    prover = (Prover){&context, .arena = arena_new(&context)};
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    context_clear(&context);
    return 0;
}

/* Small integers, so that every order of summation gives the same doubles. */
static Matrix random_matrix(size_t height, size_t length) {
    Matrix matrix = matrix_new(arena, height, length);
    for (size_t k = 0; k < height; k++)
        for (size_t j = 0; j < length; j++)
            matrix_line(&matrix, k)[j] = (double)random_between(&seed, -999, 999);
    return matrix;
}

static void try_linear_kernels(const Kernels *kernels, size_t length) {
    Matrix matrix = random_matrix(3, length);
    Matrix swept = matrix;
    swept.entries = COPY(arena, matrix.entries, 3 * matrix.stride);
    double *sums = doubles_new(arena, length);
    double *squares = doubles_new(arena, length);
    kernels->combine(sums, &matrix, (double[]){2, -3, 5});
    kernels->add_scaled(sums, 4, matrix.entries, length);
    kernels->squares(squares, &matrix);
    kernels->sweep(&swept, swept.entries, length - 1);
    for (size_t j = 0; j < length; j++) {
        double a = matrix.entries[j];
        double b = matrix_line(&matrix, 1)[j];
        double c = matrix_line(&matrix, 2)[j];
        assert_true(sums[j] == 6 * a - 3 * b + 5 * c);
        assert_true(squares[j] == a * a + b * b + c * c);
        assert_true(swept.entries[j] == a);
        assert_true(matrix_line(&swept, 2)[j] == c - matrix_line(&matrix, 2)[length - 1] * a);
    }
}

static void try_searching_kernels(const Kernels *kernels, size_t length) {
    const double *x = random_matrix(1, length).entries;
    double *slacks = doubles_new(arena, length);
    double least = INFINITY;
    double largest = 0;
    double steepest = 0;
    for (size_t j = 0; j < padded(length); j++) {
        slacks[j] = j < length ? (double)random_between(&seed, 1, 99) : INFINITY;
        least = fmin(least, x[j] + slacks[j]);
        largest = fmax(largest, fabs(x[j]));
        steepest = fmax(steepest, -x[j] / slacks[j]);
    }
    size_t at = 0;
    assert_true(kernels->least(x, slacks, length, &at) == least && x[at] + slacks[at] == least);
    assert_true(kernels->largest_size(x, length) == largest);
    uint64_t low[2] = {0};
    kernels->mark_low(low, x, length, x[length / 2]);
    for (size_t j = 0; j < 128; j++)
        assert_int_equal(low[j / 64] >> j % 64 & 1, j < length && x[j] <= x[length / 2]);
    at = kernels->first_hit(x, slacks, length, 0, 0);
    assert_true(steepest > 0 ? -x[at] / slacks[at] == steepest : at == length);
}

static void try_modular_kernel(const Kernels *kernels) {
    double primes[] = {10007, 10009, 10037, 10039, 10061, 10067, 10069, 10079};
    double inverses[8];
    for (size_t lane = 0; lane < 8; lane++)
        inverses[lane] = 1 / primes[lane];
    const double *given = random_matrix(4, 8).entries;
    double *x = COPY(arena, given, 8);
    kernels->cross_modulo(x, given + 8, given + 16, given + 24, 1, &(Moduli){8, primes, inverses});
    for (size_t j = 0; j < 8; j++) {
        assert_true(
            fmod(given[j] * given[8 + j] - given[16 + j] * given[24 + j] - x[j], primes[j]) == 0);
        assert_true(2 * fabs(x[j]) <= primes[j]);
    }
}

static void try_tally(const Kernels *kernels, size_t count, size_t least, uint64_t flip) {
    uint64_t words[24][16];
    const uint64_t *lines[24];
    uint64_t out[16];
    for (size_t k = 0; k < count; k++) {
        lines[k] = words[k];
        for (size_t i = 0; i < 16; i++)
            words[k][i] = (uint64_t)random_between(&seed, 0, 1L << 30) * 0x9e3779b97f4a7c15;
    }
    kernels->tally(out, lines, count, 11, least, flip);
    for (size_t bit = 0; bit < 11UL * 64; bit++) {
        size_t total = 0;
        for (size_t k = 0; k < count; k++)
            total += (words[k][bit / 64] ^ flip) >> bit % 64 & 1;
        assert_int_equal((out[bit / 64] ^ flip) >> bit % 64 & 1, total >= least);
    }
}

TEST(every_set_of_kernels_agrees_with_plain_loops) {
    size_t number = 0;
    for (; kernels_available(number); number++) {
        for (size_t length = 1; length < 80; length++) {
            try_linear_kernels(kernels_available(number), length);
            try_searching_kernels(kernels_available(number), length);
            try_modular_kernel(kernels_available(number));
            try_tally(kernels_available(number), length % 25, length % 25 / 2 + 1, 0 - length % 2);
        }
    }
    assert_string_equal(kernels_available(number - 1)->name, "portable");
}

/* Near a power of two half of the time, where carries and the change of representation lie. */
static Int random_int(long most_bits) {
    long bits = random_between(&seed, 0, most_bits);
    Int value =
        int_add(arena, int_power(arena, INT(2), (size_t)bits), INT(random_between(&seed, -1, 1)));
    for (long shift = random_between(&seed, 0, 1) ? bits : 0; shift > 0; shift -= 20)
        value =
            int_add(arena, value,
                    int_multiply(arena, INT(random_between(&seed, 0, 1 << 20)),
                                 int_power(arena, INT(2), (size_t)(shift > 21 ? shift - 21 : 0))));
    return random_between(&seed, 0, 1) ? int_negate(arena, value) : value;
}

static void expect_equal(Int a, Int b) {
    assert_int_equal(int_compare(a, b), 0);
    assert_int_equal(int_is_small(a), int_is_small(b));
}

TEST(vectors_agree_with_single_operations_at_every_size) {
    static const long sizes[] = {8, 33, 64, 90, 130, 190, 260, 700, 1200};
    for (size_t round = 0; round < 14000; round++) {
        long bits = sizes[round % LENGTH(sizes)];
        Int x[] = {random_int(bits), random_int(bits), random_int(bits)};
        Int y[] = {random_int(bits), random_int(bits), random_int(bits)};
        if (round % 3 == 0) { /* the first two products all but cancel */
            x[1] = y[0];
            y[1] = int_subtract(arena, INT(round % 2), x[0]);
            x[2] = INT(0);
        }
        Int dot = INT(0);
        for (size_t i = 0; i < 3; i++)
            dot = int_add(arena, dot, int_multiply(arena, x[i], y[i]));
        expect_equal(vector_dot(arena, 3, x, y), dot);
        assert_int_equal(vector_dot_sign(arena, 3, x, y), int_sign(dot));
        Int divisor = random_int(bits);
        divisor = divisor.bits ? divisor : INT(1);
        Int a = random_int(bits);
        Int b = random_int(bits);
        Int out[3];
        vector_cross(arena, 3, out, int_multiply(arena, a, divisor), x, b,
                     vector_scaled(arena, 3, divisor, y), divisor);
        Int content = INT(0);
        for (size_t i = 0; i < 3; i++) {
            expect_equal(out[i], int_subtract(arena, int_multiply(arena, a, x[i]),
                                              int_multiply(arena, b, y[i])));
            content = int_gcd(arena, content, int_multiply(arena, a, x[i]));
        }
        Int *scaled = vector_scaled(arena, 3, a, x);
        expect_equal(vector_make_primitive(arena, 3, scaled), content);
        expect_equal(int_multiply(arena, scaled[1], content), int_multiply(arena, a, x[1]));
        arena_clear(arena);
    }
}

static void expect_dependency(size_t count, Int **equations, const Int *multipliers) {
    assert_non_null(multipliers);
    assert_true(int_sign(multipliers[count - 1]) > 0);
    for (size_t j = 0; j + 1 < count; j++)
        assert_true(int_is(vector_dot(arena, count, equations[j], multipliers), 0));
}

/* The largest size uses every prime. */
TEST(dependencies_cancel_by_elimination_and_by_residues) {
    for (size_t count = 2; count <= 24; count++) {
        Int **equations = TAKE(arena, Int *, count);
        Int **vectors = TAKE(arena, Int *, count);
        for (size_t i = 0; i < count; i++) {
            equations[i] = TAKE(arena, Int, count);
            vectors[i] = TAKE(arena, Int, count);
        }
        for (size_t k = 0; k < count * count; k++)
            equations[k / count][k % count] = vectors[k % count][k / count] =
                int_add(arena, random_int(63), INT(3));
        expect_dependency(count, equations,
                          dependency(arena, count, (const Int *const *)vectors, 0, count - 1));
        expect_dependency(
            count, equations,
            dependency_by_residues(arena, count, count - 1, equations, 69 * (count - 1)));
        assert_null(dependency(arena, count, (const Int *const *)vectors, 0, count));
    }
}

TEST(glpk_finds_the_corner_of_a_square) {
    Matrix normals = matrix_new(arena, 2, 4);
    memcpy(matrix_line(&normals, 0), (double[]){1, -1, 0, 0}, 4 * sizeof(double));
    memcpy(matrix_line(&normals, 1), (double[]){0, 0, 1, -1}, 4 * sizeof(double));
    size_t tight[2];
    assert_int_equal(
        glpk_basis(&prover, &normals, (double[]){1, 1, 1, 1}, (double[]){-1, 2}, tight), 2);
    assert_true(tight[0] == 1 && tight[1] == 2);
}

TEST(numbers_are_written_as_printf_writes_them) {
    Text text = {&context};
    for (uint64_t power = 1, digits = 0; digits < 20; power *= 10, digits++) {
        for (int i = 0; i < 200; i++) {
            uint64_t count =
                i < 3 ? power + (uint64_t)i - 1
                      : (uint64_t)random_between(&seed, 0, 1L << 30) * 0x9e3779b97f4a7c15 / power;
            text.count = 0;
            text_count(&text, count);
            assert_string_equal(text_string(&text), formatted("%lu", count));
        }
    }
}

TEST(a_small_block_keeps_its_bytes_as_it_grows) {
    for (size_t step = 1; step < 400; step += 37) {
        unsigned char *block = NULL;
        for (size_t size = step; size < 4000; size += step) {
            block = memory_resize(&context, block, size, 1);
            for (size_t i = 0; i < size - step; i++)
                assert_int_equal(block[i], i % 251);
            for (size_t i = size - step; i < size; i++)
                block[i] = (unsigned char)(i % 251);
            memory_free(&context, memset(memory_resize(&context, NULL, size, 1), 255, size));
        }
        memory_free(&context, block);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_set_of_kernels_agrees_with_plain_loops),
        cmocka_unit_test(vectors_agree_with_single_operations_at_every_size),
        cmocka_unit_test(dependencies_cancel_by_elimination_and_by_residues),
        cmocka_unit_test(numbers_are_written_as_printf_writes_them),
        cmocka_unit_test(a_small_block_keeps_its_bytes_as_it_grows),
        cmocka_unit_test(glpk_finds_the_corner_of_a_square)};
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
