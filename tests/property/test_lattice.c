/* The laws of the lattice of polyhedra, asked of the checker itself. */
#include "tests/property/random_jobs.h"

#define SAME(a, b) "subset " a ", " b "\nsubset " b ", " a "\n"

/* A hull keeps only facets, so some laws need closed operands. */
static void expect_law(const char *law, bool with_strict) {
    for (uint64_t seed = 0; seed < seed_count(60); seed++) {
        Writer writer;
        writer_open(&writer, seed, 3);
        writer.strict &= with_strict;
        write_literal(&writer, "A");
        write_literal(&writer, "B");
        write_literal(&writer, "C");
        WRITE(&writer, "%s", law);
        const char *job = writer_close(&writer);
        const char *output = solved(job, (Setup){0});
        assert_contains(output, "true");
        if (strstr(output, "false"))
            fail_msg("%s\nfor\n%s", output, job);
    }
}

TEST(hull_and_meet_are_bounds) {
    expect_law(
        "H := hull A, B\nM := meet A, B\nsubset A, H\nsubset B, H\nsubset M, A\nsubset M, B\n",
        true);
}

TEST(operators_commute) {
    expect_law(
        "X := hull A, B\nY := hull B, A\n" SAME("X", "Y") "X := meet A, B\nY := meet B, A\n" SAME(
            "X", "Y") "X := minkowski A, B\nY := minkowski B, A\n" SAME("X", "Y"),
        true);
}

TEST(hull_and_meet_associate) {
    expect_law(
        "X := hull A, B\nX := hull X, C\nY := hull B, C\nY := hull A, Y\n" SAME(
            "X", "Y") "X := meet A, B\nX := meet X, C\nY := meet B, C\nY := meet A, Y\n" SAME("X",
                                                                                              "Y"),
        false);
}

TEST(hull_and_meet_absorb) {
    expect_law(
        "X := meet A, B\nX := hull A, X\n" SAME("X", "A") "X := hull A, B\nX := meet A, X\n" SAME(
            "X", "A") "X := hull A, A\n" SAME("X", "A"),
        false);
}

TEST(widening_covers_the_hull) {
    expect_law("H := hull A, B\nW := widen A, B\nsubset H, W\n", true);
}

TEST(elimination_is_extensive_and_passes_through_hulls) {
    expect_law("X := eliminate x1 from A\nsubset A, X\nY := eliminate x1 from B\nX := hull X, Y\n"
               "Y := hull A, B\nY := eliminate x1 from Y\n" SAME("X", "Y"),
               false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hull_and_meet_are_bounds),
        cmocka_unit_test(operators_commute),
        cmocka_unit_test(hull_and_meet_associate),
        cmocka_unit_test(hull_and_meet_absorb),
        cmocka_unit_test(widening_covers_the_hull),
        cmocka_unit_test(elimination_is_extensive_and_passes_through_hulls)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
