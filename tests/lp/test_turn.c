/* Projection by turning the objective. */
#include "tests/lp/programs.h"

static const char *small_projection(uint64_t seed) {
    const char *job = small_program(seed, seed % 8);
    int length = (int)(strrchr(job, '}') - job) + 1;
    return formatted("%.*s\nQ := project P onto %s\nprint Q\n", length, job,
                     seed % 7 ? "x1, x2" : "x2");
}

TEST(agrees_with_the_other_methods) {
    for (uint64_t seed = 0; seed < seed_count(500); seed++) {
        const char *job = small_projection(seed);
        Settings turning = {.method = METHOD_TURN, .lie_period = seed % 5 ? 0 : 3};
        assert_string_equal(solved(job, (Setup){.settings = turning}), solved(job, (Setup){0}));
    }
}

TEST(finds_edges_at_a_tiny_angle) {
    const char *job = "P := { 0 <= x <= 3, y >= 0, z >= y, z <= 1, z <= 1 - 1e-30*(x - 1),\n"
                      "z <= 1 - 1e-30 - 2e-30*(x - 2) }\nQ := project P onto x, y\nprint Q\n";
    assert_string_equal(solved(job, (Setup){.settings.method = METHOD_TURN}),
                        solved(job, (Setup){.settings.method = METHOD_FM}));
}

/* The exactness certificate shows that no edge is missing. */
TEST(projects_a_loaded_file_exactly) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        const char *file = sparse_program(seed, 60, 5, seed % 2 ? BOXED : ANY_BOUNDS);
        scratch_file("set.lp", file, strlen(file));
        const char *job = "P := load \"set.lp\"\nQ := project P onto x3, x40\nprint Q\n";
        const char *path = scratch_file("shadow.poly", job, strlen(job));
        Run run = run_shell("polycert prove --exact %s | polycert-check --exact %s", path, path);
        assert_int_equal(run.status, POLYCERT_OK);
        assert_contains(run.output, "exact");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_other_methods),
                                       cmocka_unit_test(finds_edges_at_a_tiny_angle),
                                       cmocka_unit_test(projects_a_loaded_file_exactly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
