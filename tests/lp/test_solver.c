/* The sparse solver, against the dense one and GLPK. Under --iis every literal goes to it. */
#include "tests/lp/programs.h"

#include <glpk.h>

static const char *answer_of(const char *json) {
    return formatted("%s %s %d", field(json, "status"), field(json, "value"),
                     strstr(json, "\"reached\":true") != NULL);
}

static Run run_sparse(const char *job, const char *format, unsigned lie_period) {
    Run run = run_job(job, (Setup){format, .json = true,
                                   .settings = {.demands.iis = true, .lie_period = lie_period}});
    if (run.status != POLYCERT_OK)
        fail_msg("%s\nfor\n%s", run.message, job);
    return run;
}

TEST(agrees_with_the_dense_simplex) {
    int infeasible = 0;
    int unbounded = 0;
    int unreached = 0;
    for (uint64_t seed = 0; seed < seed_count(600); seed++) {
        const char *job = small_program(seed, false);
        const char *dense = solved(job, (Setup){.json = true});
        assert_string_equal(answer_of(run_sparse(job, NULL, 0).output), answer_of(dense));
        assert_string_equal(answer_of(run_sparse(job, NULL, 1 + seed % 3).output),
                            answer_of(dense));
        infeasible += has_status(dense, "infeasible");
        unbounded += has_status(dense, "unbounded");
        unreached += strstr(dense, "\"reached\":false") != NULL;
    }
    assert_true(infeasible > 20 && unbounded > 20 && unreached > 10);
}

static void expect_as_glpk(const char *job, const char *json) {
    glp_term_out(GLP_OFF);
    glp_prob *problem = glp_create_prob();
    assert_int_equal(glp_read_lp(problem, NULL, scratch_file("job.lp", job, strlen(job))), 0);
    assert_int_equal(glp_simplex(problem, NULL), 0);
    int status = glp_get_status(problem);
    double value = glp_get_obj_val(problem);
    glp_delete_prob(problem);
    assert_string_equal(field(json, "status"), status == GLP_OPT      ? "optimal"
                                               : status == GLP_NOFEAS ? "infeasible"
                                                                      : "unbounded");
    if (status == GLP_OPT)
        assert_true(fabs(value_less(json, NULL) - value) < 1e-7 * (1 + fabs(value)));
}

TEST(agrees_with_glpk) {
    for (uint64_t seed = 0; seed < seed_count(60); seed++) {
        const char *job = sparse_program(seed, 25 + (long)(seed % 10) * 15, 6, ANY_BOUNDS);
        Run run = run_sparse(job, "lp", 0);
        expect_as_glpk(job, run.output);
        assert_int_equal(run.counts.glpk_lps, 0);
    }
}

TEST(repairs_what_floating_point_lies_about) {
    Counts told = {0};
    for (uint64_t seed = 0; seed < seed_count(40); seed++) {
        const char *job = sparse_program(seed, 24, 4, ANY_BOUNDS);
        Run lying = run_sparse(job, "lp", 1 + seed % 2);
        assert_string_equal(answer_of(lying.output), answer_of(run_sparse(job, "lp", 0).output));
        told.glpk_lps += lying.counts.glpk_lps;
        told.exact_fallbacks += lying.counts.exact_fallbacks;
    }
    assert_true(told.glpk_lps > 10 && told.exact_fallbacks > 10);
}

TEST(sees_below_the_precision_of_doubles) {
    static const char *const cases[][2] = {
        {"Min\n x\nST\n x + y >= 1.000000000000000000000001\n x + y <= 1\nEnd\n", "infeasible  0"},
        {"Min\n - 1e-40 x + y\nST\n x + y >= 1\nEnd\n", "unbounded  0"},
        {"Max\n x + 1.00000000000000000001 y\nST\n x + y <= 1\nEnd\n",
         "optimal 100000000000000000001/100000000000000000000 1"},
        {"Max\n 1e-400 x\nST\n 1e-400 x + 1e400 y <= 3\nEnd\n", "optimal 3 1"},
        {"Min\n x\nST\n x - y >= 1\n y - 0.999999999999999999999 x >= 0\nEnd\n",
         "optimal 1000000000000000000000 1"},
        /* The determinant is the first prime of the lifting. */
        {"Max\n x + y\nST\n 4503599627370450 x + y <= 2\n x + y = 2\nBounds\n x free\n y "
         "free\nEnd\n",
         "optimal 2 1"},
        {"Min\n 7\nST\nEnd\n", "optimal 7 1"},
        {"Min\n x\nST\n 0 x >= 1\nEnd\n", "infeasible  0"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_string_equal(answer_of(run_sparse(cases[i][0], "lp", 0).output), cases[i][1]);
}

/* The matrix is Hilbert's, and its row sums are given, so every variable is 1. */
TEST(solves_an_ill_conditioned_system) {
    enum { SIZE = 24 };
    const char *job = "P := {";
    for (int i = 1; i <= SIZE; i++) {
        for (int j = 0; j < SIZE; j++)
            job = formatted("%s + (x%d - 1)/%d", job, j, i + j);
        job = formatted("%s = 0,", job);
    }
    job = formatted("%s }\nminimize x5 + x23 over P\n", job);
    assert_string_equal(answer_of(run_sparse(job, NULL, 0).output), "optimal 2 1");
}

TEST(a_conflict_names_just_its_rows) {
    const char *job = "Min\n x\nST\n spare: x + y + z <= 9\n low: x + y >= 4\n cap: y + z <= 1\n"
                      "Bounds\n x <= 2\nEnd\n";
    assert_string_equal(solved(job, (Setup){"lp", .settings.demands.iis = true}),
                        "minimize: infeasible  # exact\n"
                        "  conflict: low: -x - y <= -4\n"
                        "  conflict: cap: y + z <= 1\n"
                        "  conflict: x: x <= 2\n"
                        "  conflict: z: -z <= 0\n");
}

TEST(an_empty_result_has_a_conflict_too) {
    const char *job = "P := { x < 0, x > 0, y > 0 }\nQ := reduce P\nis_empty P\nis_empty Q\n";
    assert_contains(solved(job, (Setup){.settings.demands.iis = true}), "conflict");
}

TEST(a_loaded_file_takes_queries) {
    const char *file = sparse_program(1, 200, 5, BOXED);
    scratch_file("big.lp", file, strlen(file));
    const char *job = "P := load \"big.lp\"\nis_empty P\nrange x3 + x7 over P\nmaximize w over P\n";
    Run run = run_shell("polycert solve %s", scratch_file("big.poly", job, strlen(job)));
    assert_int_equal(run.status, POLYCERT_OK);
    assert_contains(run.output, "false");
    assert_contains(run.output, "unbounded");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_dense_simplex),
                                       cmocka_unit_test(agrees_with_glpk),
                                       cmocka_unit_test(repairs_what_floating_point_lies_about),
                                       cmocka_unit_test(sees_below_the_precision_of_doubles),
                                       cmocka_unit_test(solves_an_ill_conditioned_system),
                                       cmocka_unit_test(a_conflict_names_just_its_rows),
                                       cmocka_unit_test(an_empty_result_has_a_conflict_too),
                                       cmocka_unit_test(a_loaded_file_takes_queries)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
