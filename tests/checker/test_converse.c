/* Each way in which a result that is too large could try for the grade `exact`. */
#include "tests/checker/scripts.h"

#define UNMET "a goal is not met"
#define NOT_NEXT "a row is not the next goal"
#define VIOLATES "the lift violates a goal"
#define ONLY_HIDDEN "a lift may set only hidden variables"
#define IN_DOUBT "a row's strictness is in doubt"

/* The true result is 0 < x <= 2. After SHADOW it is facts 6 and 5. */
static const char shadow[] = "P := { x >= y, y > 0, x <= 2 }\nQ := eliminate y from P";
#define SHADOW "parts 1 : 0 3; sum 3 4 : 1 1; "

TEST(some_operators_have_no_converse) {
    refused("W := widen top, top", "converse", "a widening has no exact result");
    refused("G := guard top with x != 0", "converse",
            "only linear conjunctions have an exact result");
    refused("G := guard top with x >= 0 and (x > 1 or x < 1)", "converse",
            "only linear conjunctions have an exact result");
    refused("G := assign top with x := x*x", "converse",
            "only linear conjunctions have an exact result");
}

TEST(every_premise_is_a_goal) {
    refused("P := { x >= 0 }\nM := meet top, P", "converse; done", UNMET);
    refused("P := { x >= 0 }\nM := meet P, top", "converse; done", UNMET);
    refused("P := { x >= 0 }\nQ := { y >= 0 }\nM := meet P, Q", "keep : 0 0 1; converse; done",
            UNMET);
    refused("P := { x >= 0 }\nG := guard P with y >= 0 and z >= 0", "keep : 0 0 1; converse; done",
            UNMET);
}

TEST(shadows) {
    accepted(shadow, SHADOW "rows 5 6; converse; shadow : 2; keep : 0 0 2; done", "");
    refused(shadow, SHADOW "rows 5; converse; shadow : 2; keep : 0 0 1; done", UNMET);
    refused(shadow, SHADOW "weaken 6; rows 5 7; converse; shadow : 2; keep : 0 0 2",
            "a row has a weaker relation than its goal");
    refused(shadow, "converse; shadow : 1", "the variable is not hidden");
    refused(shadow, "converse; shadow : 0", "variables are numbered from 1");
    refused(shadow, "converse; shadow", "this step takes one variable");
    refused(shadow, SHADOW "rows 5; converse; shadow : 2; keep : 0 0 1; shadow : 2",
            "a goal is met already");
    refused(shadow, SHADOW "rows 5; converse; shadow : 2; keep : 0 0 1; generators",
            "a goal is met already");
    refused("P := { y = x, y = 1 }\nQ := eliminate y from P", "converse; shadow : 1; done", UNMET);
}

/* The generators are 1 with margin 0, 1 + 2x with margin 0, 1 + 2x + margin and 1 + x + margin. */
#define LIFTING SHADOW "rows 5 6; converse; generators; "

TEST(lifts) {
    const char *closed = "P := { x >= y, y >= 1 }\nQ := eliminate y from P";
    const char *result = "parts 1 : 0 2; sum 3 4 : 1 1; rows 5; converse; generators; ";
    accepted(closed, formatted("%slift : 1 1 1 2; lift : 1; done", result), "");
    refused(closed, formatted("%slift : 1 1 1 2; done", result), UNMET);
    refused(closed, formatted("%slift : 1 1 1 2; lift : 1; lift : 1", result),
            "every generator is lifted already");
    refused(closed, formatted("%slift : 1", result), VIOLATES);
    refused(shadow, LIFTING "lift", "the scale is not positive");
    refused(shadow, LIFTING "lift : 0", "the scale is not positive");
    refused(shadow, LIFTING "lift : 1 1 0", ONLY_HIDDEN);
    refused(shadow, LIFTING "lift : 1 1 1 1", ONLY_HIDDEN);
    refused(shadow, LIFTING "lift : 1 1 2 2 2", ONLY_HIDDEN);
    refused("P := { x >= y }\nQ := project P onto x", "converse; generators; lift : 1 1 0",
            ONLY_HIDDEN);
}

TEST(a_result_that_is_too_large_has_a_generator_without_a_lift) {
    const char *half = "P := { x >= 0 }\nQ := project P onto x";
    const char *open = "P := { x > 0 }\nQ := project P onto x";
    refused(half, "converse; generators; lift : 1; lift : 1; done", UNMET);
    refused(half, "converse; generators; lift : 1; lift : 1; lift : 1", VIOLATES);
    refused(open, "parts 1 : 0 1; weaken 3; rows 4; converse; generators; lift : 1", VIOLATES);
    accepted(open,
             "parts 1 : 0 1; rows 3; converse; generators; lift : 1; lift : 1; lift : 1; done", "");
}

/* After BOTH, 7 is x >= 0 in the first job, and x > 0 in the second. */
static const char closed_hull[] = "A := { x >= 0 }\nB := { x >= 0 }\nH := hull A, B";
static const char open_hull[] = "A := { x > 0 }\nB := { x > 0 }\nH := hull A, B";
#define BOTH "cases 1 0 : 2; parts 3 : 0 1; parts 4 : 0 1; join 3 5 6; "

TEST(hulls) {
    const char *apart = "A := { x = 0 }\nB := { x >= 1 }\nH := hull A, B";
    accepted(closed_hull,
             BOTH "rows 7; converse; point : 1; generators; rows 8; keep : 0 0 1; done", "");
    refused(closed_hull, "converse; point : 1; generators; rows 3; done", UNMET);
    refused(closed_hull, "converse; generators; rows 3",
            "a row has a weaker relation than its goal");
    refused(closed_hull, "converse; point : 1 1 -1", "the point is in neither operand");
    refused(apart, "converse; point : 1; generators; rows 3", NOT_NEXT);
    refused(apart, "converse; point : 1 1 1; generators; rows 3; done", UNMET);
    refused("A := { x >= 0, x <= y }\nB := { x >= 0 }\nH := hull A, B",
            "keep : 0 0 1; converse; generators", "a kept row shares a variable with the others");
    refused("A := { x >= 0 }\nB := { x >= 0, x <= y }\nH := hull A, B",
            "keep : 0 0 1; converse; generators", "a kept row shares a variable with the others");
    accepted("A := { x >= 1 }\nH := hull A, A",
             "keep : 0 0 1; converse; point : 1 1 1; generators; rows 3; done", "");
}

TEST(an_equality_after_an_inequality_is_still_an_equality) {
    const char *job = "A := { x >= 0, x = 1 }\nH := hull A, A";
    refused(job,
            "cases 1 0 : 2; parts 3 : 1 1; parts 4 : 1 1; join 3 5 6; weaken 7; rows 8; converse; "
            "point : 1 1 1; generators; keep : 0 0 1",
            "a row has a weaker relation than its goal");
    accepted(job,
             "cases 1 0 : 2; parts 3 : 1 1; parts 4 : 1 1; join 3 5 6; rows 7; converse; point : 1 "
             "1 1; generators; keep : 0 0 1; rows 8; done",
             "");
}

TEST(the_strictness_of_a_hull) {
    refused(open_hull, "sum; rows 3; converse; generators; done", UNMET);
    accepted(
        open_hull,
        BOTH
        "rows 7; converse; point : 1 1 1; witness : 1 1 -1; generators; rows 8; keep : 0 0 1; done",
        "");
    refused(open_hull, BOTH "rows 7; converse; point : 1 1 1; generators", IN_DOUBT);
    refused(open_hull,
            BOTH "weaken 7; rows 8; converse; point : 1 1 1; witness : 1 1 -1; generators",
            IN_DOUBT);
    refused(open_hull, BOTH "rows 7; converse; witness : 1",
            "a witness must violate one row and no other");
    refused(closed_hull, "rows 0; converse; generators", IN_DOUBT);
    refused(open_hull, BOTH "rows 7 7; converse; witness : 1 1 -1",
            "a witness must violate one row and no other");
}

TEST(a_missing_facet_of_a_list_of_generators_is_noticed) {
    refused("V := load \"certs/stored/plain/prism.ext\"", "converse; generators; done", UNMET);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(some_operators_have_no_converse),
        cmocka_unit_test(every_premise_is_a_goal),
        cmocka_unit_test(shadows),
        cmocka_unit_test(lifts),
        cmocka_unit_test(a_result_that_is_too_large_has_a_generator_without_a_lift),
        cmocka_unit_test(hulls),
        cmocka_unit_test(an_equality_after_an_inequality_is_still_an_equality),
        cmocka_unit_test(the_strictness_of_a_hull),
        cmocka_unit_test(a_missing_facet_of_a_list_of_generators_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
