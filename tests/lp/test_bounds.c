/* Each method of --bound, against the exact optimum. */
#include "tests/lp/programs.h"

/* Problem 9 of Wang, Chen, Chen, Fan and Wang. Its optimum is 145/24. */
static const char *const problem_9 =
    "Minimize\n - 9 x0 + 6 x1 - 4 x2\nSubject To\n 3 x0 - 8 x1 + 5 x2 <= -14\n"
    " - 5 x0 - 2 x1 + 6 x2 <= 17\n 5 x0 + 2 x1 - 6 x2 <= -17\n - 2 x0 + 4 x1 <= 19\nEnd\n";

static Run run_bound(const char *job, const char *format, Method method) {
    Run run = run_job(
        job, (Setup){format, .json = true, .settings = {.demands.bound = true, .method = method}});
    if (run.status != POLYCERT_OK)
        fail_msg("%s: %s\nfor\n%s", method_name(method), run.message, job);
    return run;
}

typedef struct {
    int optimal, bounded;
} Tally;

/* A method that finds no bound must give the exact answer. */
static void expect_within(Tally *tally, const char *job, const char *format, Method method,
                          double precision) {
    const char *exact = solved(job, (Setup){format, .json = true});
    const char *bound = run_bound(job, format, method).output;
    tally->optimal += has_status(exact, "optimal");
    if (!has_status(bound, "bounded")) {
        assert_string_equal(field(bound, "status"), field(exact, "status"));
        assert_string_equal(field(bound, "value"), field(exact, "value"));
        return;
    }
    assert_string_equal(field(bound, "grade"), "sound");
    assert_false(has_status(exact, "unbounded"));
    if (has_status(exact, "infeasible"))
        return;
    double gap = value_less(exact, bound) * (strstr(exact, "maximize") ? -1 : 1);
    if (!(gap >= 0 && gap <= precision * (1 + fabs(value_less(exact, NULL)))))
        fail_msg("%s misses by %g on\n%s", method_name(method), gap, job);
    tally->bounded++;
}

static void expect_mostly_bounded(Method method, long columns, long most_terms, BoundKinds kinds,
                                  double precision) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < seed_count(40); seed++)
        expect_within(&tally, sparse_program(seed, columns, most_terms, kinds), "lp", method,
                      precision);
    assert_true(tally.optimal >= 10);
    assert_in_range(tally.bounded, tally.optimal * 9 / 10, tally.optimal);
}

TEST(safebound_bounds_boxed_programs) {
    expect_mostly_bounded(METHOD_SAFEBOUND, 40, 5, BOXED, 1e-11);
}

TEST(errorbound_copes_with_infinite_bounds) {
    expect_mostly_bounded(METHOD_ERRORBOUND, 40, 5, NONNEGATIVE_ONLY, 1e-8);
    expect_mostly_bounded(METHOD_ERRORBOUND, 40, 5, ANY_BOUNDS, 1e-8);
}

TEST(errorbound_copes_with_a_split_variable) {
    const char *job = "Min\n 0.1 p - 0.1 q + 0.7 y\nST\n 0.3 p - 0.3 q + y >= 1.1\n"
                      " 0.7 p - 0.7 q - 0.9 y <= 0.2\nEnd\n";
    Tally tally = {0};
    expect_within(&tally, job, "lp", METHOD_ERRORBOUND, 1e-9);
    assert_int_equal(tally.bounded, 1);
}

TEST(elimination_bounds_small_programs) {
    expect_mostly_bounded(METHOD_FLOAT_FM, 5, 4, NONNEGATIVE_ONLY, 1e-11);
    expect_mostly_bounded(METHOD_FLOAT_FM, 5, 4, ANY_BOUNDS, 1e-11);
}

TEST(elimination_looks_only_at_relevant_variables) {
    const char *rows = "";
    for (int i = 0; i < 100; i++)
        rows = formatted("%s u%d + u%d <= 1\n", rows, i, i + 1);
    const char *job = formatted("Max\n x + y\nST\n%s x + 2 y <= 3\nEnd\n", rows);
    const char *bound = run_bound(job, "lp", METHOD_FLOAT_FM).output;
    assert_string_equal(field(bound, "status"), "bounded");
    assert_string_equal(field(bound, "value"), "3");
}

TEST(elimination_bounds_problem_9_closely) {
    Tally tally = {0};
    expect_within(&tally, problem_9, "lp", METHOD_FLOAT_FM, 1e-13);
    expect_within(&tally, problem_9, "lp", METHOD_AUTO, 1e-13);
    assert_int_equal(tally.bounded, 2);
    assert_string_equal(field(solved(problem_9, (Setup){"lp", .json = true}), "value"), "145/24");
}

TEST(coho_bounds_two_variables_a_row) {
    expect_mostly_bounded(METHOD_COHO, 30, 2, ANY_BOUNDS, 1e-9);
}

/* The optimal basis is two rows that differ by 1e-11, and dropping one costs next to nothing. */
TEST(coho_drops_a_row_of_an_ill_conditioned_basis) {
    const char *job = "P := { -10 <= x <= 10, -10 <= y <= 10, x + y <= 1,\n"
                      "(1 + 1e-11)*x + y <= 1 }\nmaximize (1 + 5e-12)*x + y over P\n";
    const char *bound = run_bound(job, NULL, METHOD_COHO).output;
    assert_string_equal(field(bound, "status"), "bounded");
    assert_true(value_less(bound, "\"value\":\"1\"") > 0);
    assert_true(value_less(bound, "\"value\":\"1\"") < 1e-9);
}

TEST(the_default_is_always_close) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < seed_count(300); seed++)
        expect_within(&tally, small_program(seed, false), NULL, METHOD_AUTO, 1e-7);
    assert_true(tally.bounded > tally.optimal / 2);
    expect_mostly_bounded(METHOD_AUTO, 60, 5, ANY_BOUNDS, 1e-7);
}

TEST(no_method_is_wrong_on_any_shape) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < seed_count(400); seed++)
        expect_within(&tally, small_program(~seed, false), NULL, METHOD_SAFEBOUND + seed / 2 % 4,
                      INFINITY);
    assert_true(tally.bounded > 0 && tally.bounded < tally.optimal);
}

TEST(a_method_that_fails_says_so) {
    Run run = run_bound(problem_9, "lp", METHOD_COHO);
    assert_contains(run.warnings, "the method coho finds no finite bound; solving exactly");
    assert_string_equal(field(run.output, "value"), "145/24");
}

TEST(the_checker_needs_the_flag_too) {
    const char *certificate = run_bound(problem_9, "lp", METHOD_AUTO).certificate;
    assert_contains(run_check(problem_9, certificate, (Setup){"lp"}).message, "needs --bound");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(safebound_bounds_boxed_programs),
        cmocka_unit_test(errorbound_copes_with_infinite_bounds),
        cmocka_unit_test(errorbound_copes_with_a_split_variable),
        cmocka_unit_test(elimination_bounds_small_programs),
        cmocka_unit_test(elimination_looks_only_at_relevant_variables),
        cmocka_unit_test(elimination_bounds_problem_9_closely),
        cmocka_unit_test(coho_bounds_two_variables_a_row),
        cmocka_unit_test(coho_drops_a_row_of_an_ill_conditioned_basis),
        cmocka_unit_test(the_default_is_always_close),
        cmocka_unit_test(no_method_is_wrong_on_any_shape),
        cmocka_unit_test(a_method_that_fails_says_so),
        cmocka_unit_test(the_checker_needs_the_flag_too)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
