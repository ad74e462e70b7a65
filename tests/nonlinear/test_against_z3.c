/* Seeded scripts get z3's answers. The checker vouches for the formula that was read, so this tests
 * the reader as much as the search. SEEDS in the environment asks for a longer run. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/harness.h"

#define PICK(seed, ...)                                                                            \
    ((const char *[]){                                                                             \
        __VA_ARGS__})[random_between(seed, 0, (long)LENGTH(((const char *[]){__VA_ARGS__})) - 1)]

typedef struct {
    uint64_t seed;
    bool products;
} Maker;

static const char *condition(Maker *maker, int depth);

static const char *real(Maker *maker, int depth) {
    uint64_t *seed = &maker->seed;
    if (depth <= 0)
        return PICK(seed, "x", "y", "z", "x", "y", "0", "1", "2", "0.5");
    const char *a = real(maker, depth - 1);
    const char *b = real(maker, (int)random_between(seed, 0, depth - 1));
    switch (random_between(seed, 0, maker->products ? 9 : 5)) {
    case 0:
        return formatted("(ite %s %s %s)", condition(maker, depth - 2), a, b);
    case 1:
        return formatted("(let ((x %s) (y x)) %s)", b, a);
    case 2:
        return formatted("(/ %s %s)", a, PICK(seed, "2", "(- 3)", "0.25"));
    case 3:
    case 4:
    case 5:
        return formatted("(%s %s %s)", PICK(seed, "+", "-"), a, b);
    default:
        return formatted("(* %s %s)", a, b);
    }
}

static const char *condition(Maker *maker, int depth) {
    uint64_t *seed = &maker->seed;
    if (depth < 0)
        return PICK(seed, "p", "q", "(< x 1)", "(= y z)");
    const char *parts[3];
    for (int i = 0; i < 3; i++) {
        int own = (int)random_between(seed, 0, 2);
        parts[i] = depth ? condition(maker, depth - 1 - own / 2) : real(maker, i ? own : 2);
    }
    bool three = random_between(seed, 0, 3) == 0;
    const char *name = depth ? PICK(seed, "and", "or", "=>", "xor", "=", three ? "ite" : "and")
                             : PICK(seed, "<", "<=", ">", ">=", "<", ">", "=", "distinct");
    const char *term = formatted("(%s %s %s %s)", name, parts[0], parts[1], three ? parts[2] : "");
    return random_between(seed, 0, 4) ? term : formatted("(not %s)", term);
}

static const char *script_of(Maker *maker) {
    const char *script = "(declare-const x Real)(declare-const y Real)(declare-const z Real)"
                         "(declare-const p Bool)(declare-const q Bool)\n";
    for (long count = random_between(&maker->seed, 3, 7); count > 0; count--)
        script = formatted("%s(assert %s)\n", script,
                           condition(maker, (int)random_between(&maker->seed, 0, 4) / 2));
    return formatted("%s(check-sat)\n", script);
}

static void compare(bool products, size_t unknown_in_100) {
    const char *wanted = getenv("SEEDS");
    size_t count = wanted ? strtoul(wanted, NULL, 10) : 100;
    const char **scripts = calloc(count, sizeof *scripts);
    assert_non_null(scripts);
    const char *path = scratch_file("all.smt2", "", 0);
    FILE *all = fopen(path, "w");
    assert_non_null(all);
    for (size_t i = 0; i < count; i++) {
        scripts[i] = script_of(&(Maker){i + 1, products});
        assert_true(fprintf(all, "%s(reset)\n", scripts[i]) > 0);
    }
    assert_int_equal(fclose(all), 0);
    const char *theirs = run_shell("z3 -t:5000 %s", path).output;
    size_t unknown = 0;
    size_t unsat = 0;
    for (size_t i = 0; i < count; i++, theirs += strcspn(theirs, "\n") + 1) {
        assert_true(*theirs == 's' || *theirs == 'u');
        const char *ours = solved(scripts[i], (Setup){"smt2"});
        bool open = strcmp(ours, "unknown\n") == 0;
        if (!open && strncmp(theirs, "unknown", 7) != 0 && strncmp(ours, theirs, strlen(ours)) != 0)
            fail_msg("z3 does not say %sto\n%s", ours, scripts[i]);
        unknown += open;
        unsat += strcmp(ours, "unsat\n") == 0;
    }
    free((void *)scripts);
    print_message("%zu scripts: %zu unsat, %zu unknown\n", count, unsat, unknown);
    assert_true(100 * unknown <= unknown_in_100 * count);
    assert_in_range(10 * unsat, count, 9 * count);
}

TEST(linear_scripts_are_all_decided) {
    compare(false, 0);
}

TEST(polynomial_scripts_are_nearly_all_decided) {
    compare(true, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(linear_scripts_are_all_decided),
                                       cmocka_unit_test(polynomial_scripts_are_nearly_all_decided)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
