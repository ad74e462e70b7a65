/* Evidence that several kinds of statement take. */
#include "checker/claims/claim.h"

/* A denominator, unless it is a ray, and then pairs of a variable and its numerator. */
Point step_point(Checker *checker, const Step *step) {
    bool direction = step->rule == POLYCERT_RAY;
    size_t count = checker->job->ring.variables + 1;
    Point point = {count, ZEROED(&checker->arena, Int, count)};
    expect(checker, step->number_count % 2 == !direction, "a coordinate has no value");
    if (!direction) {
        expect(checker, int_sign(step->numbers[0]) > 0, "the denominator is not positive");
        point.values[0] = int_copy(&checker->arena, step->numbers[0]);
    }
    for (size_t i = !direction; i < step->number_count; i += 2) {
        size_t variable = operand_index(checker->context, step->numbers[i], count);
        expect(checker, variable > 0, "variables are numbered from 1");
        point.values[variable] = int_copy(&checker->arena, step->numbers[i + 1]);
    }
    return point;
}

Formula *step_theorem(Checker *checker, const Step *step) {
    expect(checker, step->fact_count == 1, "this step takes one fact");
    return kernel_theorem(&checker->kernel, step->facts[0]);
}

Formula *step_absurdity(Checker *checker, const Step *step) {
    Formula *fact = step_theorem(checker, step);
    expect(checker, formula_is_absurd(fact), "the fact is not absurd");
    return fact;
}

/* A linear atom in the variables of the statement. */
Formula *step_row(Checker *checker, const Step *step) {
    expect(checker, step->number_count > 0, "the relation is missing");
    size_t relation = operand_index(checker->context, step->numbers[0], POSITIVE + 1);
    Poly poly = operand_poly(&checker->job->ring, &checker->arena, step->number_count - 1,
                             step->numbers + 1);
    for (size_t i = !int_is(poly_constant(poly), 0); i < poly.count; i++) {
        Monomial monomial = poly.terms[i].monomial;
        expect(checker, monomial % 4 == 0 && checker->claim.listed[monomial / 4],
               "the row is not linear in the variables of the statement");
    }
    return claim_atom(checker, (FormulaKind)relation, poly);
}

/* The run of rows that a `keep` names in one of `count` sets. */
Formula *step_kept_rows(Checker *checker, const Step *step, Formula *const *sets, size_t count) {
    expect(checker, step->number_count == 3, "this step takes an operand, a row and a count");
    const Formula *set = sets[operand_index(checker->context, step->numbers[0], count)];
    size_t first = operand_index(checker->context, step->numbers[1], set->count);
    size_t length = operand_index(checker->context, step->numbers[2], set->count - first + 1);
    return claim_all(checker, length, FROM(set->parts, first));
}

/* The one row of the first premise that a witness violates. So the others do not imply it. */
size_t step_violated_row(Checker *checker, const Step *step, bool closed) {
    const Formula *rows = checker->claim.premises[0];
    const Sieve *sieve = &checker->claim.sieve;
    if (!sieve->count)
        sieve_fill(checker, rows);
    Arena mark = checker->arena;
    Point point = step_point(checker, step);
    size_t violated = 0;
    size_t row = 0;
    for (size_t i = sieve_sift(checker, point_poly(&checker->arena, point)); i-- > 0;)
        if (!claim_holds(checker, rows->parts[sieve->doubts[i]], point, closed))
            violated++, row = sieve->doubts[i];
    expect(checker, violated == 1, "a witness must violate one row and no other");
    arena_rewind(&checker->arena, mark);
    return row;
}

void take_witness(Checker *checker, const Step *step) {
    size_t row = step_violated_row(checker, step, false);
    expect(checker, row == checker->claim.witnessed++, "the witness is not for the next row");
}

/* A limit point need only lie in the closure, which is right if the set has a point: the segment
 * between the two lies in the set, apart from its end. */
void take_point(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    claim->in_set = step->rule == POLYCERT_POINT;
    claim->result.point = step_point(checker, step);
    expect(checker, claim->in_set || claim->inhabited, "a point of the set must come first");
    expect(checker, claim_holds(checker, claim->premises[0], claim->result.point, !claim->in_set),
           "the point is outside the set");
    claim->inhabited = true;
}

/* A direction in which no row of the first premise decreases. */
void take_ray(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    claim->result.ray = step_point(checker, step);
    expect(checker, claim->in_set, "a point of the set must come first");
    expect(checker, claim_holds(checker, claim->premises[0], claim->result.ray, true),
           "the ray leaves the set");
}

static void meet_goal(Checker *checker, const Formula *row) {
    Claim *claim = &checker->claim;
    expect(checker, claim->met < claim->goals->count, "every goal is met already");
    const Formula *goal = claim->goals->parts[claim->met++];
    expect(checker, row == goal || poly_equal(row->poly, goal->poly), "a row is not the next goal");
    expect(checker, row->kind == goal->kind || goal->kind == NONNEGATIVE,
           "a row has a weaker relation than its goal");
}

/* `rows` offers theorems, and `keep` rows of the first premise. */
void take_goals(Checker *checker, const Step *step) {
    for (size_t i = 0; i < step->fact_count; i++)
        meet_goal(checker, kernel_theorem(&checker->kernel, step->facts[i]));
    if (step->rule == POLYCERT_KEEP) {
        const Formula *kept = step_kept_rows(checker, step, checker->claim.premises, 1);
        for (size_t i = 0; i < kept->count; i++)
            meet_goal(checker, kept->parts[i]);
    }
}
