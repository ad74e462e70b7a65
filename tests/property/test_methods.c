/* The printed result depends on neither the method nor the honesty of floating point. */
#include "tests/property/random_jobs.h"

static void expect_same(const char *job, const char *expected, Settings settings) {
    const char *output = solved(job, (Setup){.settings = settings});
    if (strcmp(output, expected) != 0)
        fail_msg("method %s, lying 1 in %u, gives\n%s\nand not\n%s\nfor\n%s",
                 method_name(settings.method), settings.lie_period, output, expected, job);
}

static void compare_methods(const char *job, unsigned lie_period) {
    static const Method methods[] = {METHOD_AUTO, METHOD_PLP, METHOD_FM, METHOD_GROW,
                                     METHOD_GENERATORS};
    const char *expected = solved(job, (Setup){0});
    for (size_t i = !lie_period; i < LENGTH(methods); i++)
        expect_same(job, expected, (Settings){.method = methods[i], .lie_period = lie_period});
}

TEST(methods_agree_on_projections) {
    for (uint64_t seed = 0; seed < seed_count(200); seed++)
        compare_methods(random_projection(seed), 0);
}

TEST(methods_agree_on_hulls) {
    for (uint64_t seed = 0; seed < seed_count(150); seed++)
        compare_methods(random_hull(seed), 0);
}

TEST(results_stay_exact_when_floating_point_lies) {
    size_t honest = 0;
    size_t lying = 0;
    for (uint64_t seed = 0; seed < seed_count(100); seed++) {
        const char *job = seed % 4 ? random_projection(~seed) : random_hull(~seed);
        compare_methods(job, 1 + seed % 5);
        honest += run_job(job, (Setup){0}).counts.exact_fallbacks;
        lying += run_job(job, (Setup){.settings.lie_period = 2}).counts.exact_fallbacks;
    }
    assert_true(lying > 2 * honest); /* the lies were told, and were caught */
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(methods_agree_on_projections), cmocka_unit_test(methods_agree_on_hulls),
        cmocka_unit_test(results_stay_exact_when_floating_point_lies)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
