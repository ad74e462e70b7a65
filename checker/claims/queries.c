/* Queries. Each asks whether the premises have a point, or how far an objective goes on them. */
#include "checker/claims/claim.h"

static bool optimizes(const Claim *claim) {
    return claim->statement->operation == OP_MAXIMIZE || claim->statement->operation == OP_MINIMIZE;
}

/* Those for which a conflict among the rows of the operand is the answer. */
static bool seeks_conflict(const Claim *claim) {
    return optimizes(claim) || claim->statement->operation == OP_IS_EMPTY;
}

void query_open(Checker *checker) {
    Claim *claim = &checker->claim;
    claim->phase = ASKING;
    claim->goals = claim->operands[1];
    claim->result.origin = checker->values.items[claim->statement->operand].origin;
    claim_assume(checker, claim->operands[0], claim->statement->formula);
}

/* A print has the grade of the polyhedron that it prints. */
static void answer(Checker *checker, Outcome outcome) {
    const Statement *statement = checker->claim.statement;
    bool approximate =
        statement->operation == OP_PRINT && checker->values.items[statement->operand].approximate;
    claim_report(checker, outcome, !approximate);
}

static void answer_with_point(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    take_point(checker, step);
    expect(checker, claim_holds(checker, claim->premises[1], claim->result.point, false),
           "the point does not satisfy the formula");
    expect(checker,
           claim->statement->operation != OP_SUBSET ||
               !claim_holds(checker, claim->operands[1], claim->result.point, false),
           "the point lies in both operands");
    answer(checker, HAS_POINT);
}

/* From here on only the rows named are premises. Each needs a witness, and then they must clash. */
static void narrow_to_conflict(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    const Formula *set = claim->operands[0];
    size_t *numbers = TAKE(&checker->arena, size_t, step->number_count);
    Formula **rows = TAKE(&checker->arena, Formula *, step->number_count);
    for (size_t i = 0; i < step->number_count; i++) {
        numbers[i] = operand_index(checker->context, step->numbers[i], set->count);
        rows[i] = set->parts[numbers[i]];
    }
    claim->result.conflict = numbers;
    claim->result.conflict_count = step->number_count;
    claim_assume(checker, claim_all(checker, step->number_count, rows), NULL);
}

static void answer_empty(Checker *checker, const Step *step) {
    const Claim *claim = &checker->claim;
    take_absurdity(checker, step);
    expect(checker, claim->result.conflict || !(checker->demands.iis && seeks_conflict(claim)),
           "the conflict is not shown to be irreducible");
    expect(checker, claim->witnessed == claim->result.conflict_count, "a row has no witness");
    answer(checker, NO_POINT);
}

/* The numerator of the objective, with the sign that makes the task a minimisation. */
static Poly cost(Checker *checker) {
    const Statement *statement = checker->claim.statement;
    return poly_scale(&checker->arena, INT(statement->maximizing ? -1 : 1),
                      statement->objective.poly);
}

/* If s * cost - t * fact is a constant k, with s > 0 and t >= 0, then cost >= k / s. For a constant
 * cost t is 0, so the fact does not matter and is not counted as strict. */
static Fraction least_cost(Checker *checker, const Formula *fact, bool *strict) {
    Ring *ring = &checker->job->ring;
    Arena *arena = &checker->arena;
    Poly poly = cost(checker);
    Int s = INT(1);
    Int t = INT(0);
    if (!poly_is_constant(poly) && fact->poly.count > 0) {
        s = int_abs(arena, fact->poly.terms[fact->poly.count - 1].coefficient);
        t = int_abs(arena, poly.terms[poly.count - 1].coefficient);
    }
    ring_add_poly(ring, arena, s, poly);
    ring_add_poly(ring, arena, int_negate(arena, t), fact->poly);
    Poly difference = ring_collect(ring, arena);
    expect(checker, poly_is_constant(difference), "the fact does not bound the objective");
    *strict = fact->kind == POSITIVE && !int_is(t, 0);
    return (Fraction){poly_constant(difference), s};
}

static void answer_with_bound(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    Arena *arena = &checker->arena;
    const Statement *statement = claim->statement;
    bool strict = false;
    Fraction least = least_cost(checker, step_theorem(checker, step), &strict);
    claim->result.value = fraction_new(
        arena, int_multiply(arena, least.numerator, INT(statement->maximizing ? -1 : 1)),
        int_multiply(arena, least.denominator, statement->objective.denominator));
    if (!claim->inhabited) {
        expect(checker, checker->demands.bound, "a bound without a point needs --bound");
        claim_report(checker, BOUNDED, false);
        return;
    }
    Point point = claim->result.point;
    Int attained = poly_at(&checker->job->ring, arena, cost(checker), 1, point);
    expect(checker,
           int_compare(int_multiply(arena, attained, least.denominator),
                       int_multiply(arena, least.numerator, point.values[0])) == 0,
           "the point does not reach the bound");
    expect(checker, claim->in_set || strict, "it is left open whether the optimum is reached");
    claim->result.reached = claim->in_set;
    answer(checker, OPTIMAL);
}

static void answer_with_ray(Checker *checker, const Step *step) {
    take_ray(checker, step);
    Int slope =
        poly_at(&checker->job->ring, &checker->arena, cost(checker), 1, checker->claim.result.ray);
    expect(checker, int_sign(slope) < 0, "the ray does not improve the objective");
    answer(checker, UNBOUNDED);
}

static void optimize_step(Checker *checker, const Step *step) {
    if (step->rule == POLYCERT_POINT || step->rule == POLYCERT_LIMIT_POINT)
        take_point(checker, step);
    else if (step->rule == POLYCERT_BOUND)
        answer_with_bound(checker, step);
    else if (step->rule == POLYCERT_RAY)
        answer_with_ray(checker, step);
    else
        refuse_step(checker);
}

static void subset_step(Checker *checker, const Step *step) {
    if (step->rule == POLYCERT_ROWS || step->rule == POLYCERT_KEEP) {
        take_goals(checker, step);
    } else if (step->rule == POLYCERT_DONE) {
        expect(checker, checker->claim.met == checker->claim.goals->count, "a goal is not met");
        answer(checker, NO_POINT);
    } else {
        refuse_step(checker);
    }
}

void query_step(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    Operation operation = claim->statement->operation;
    if (step->rule == POLYCERT_EMPTY) {
        answer_empty(checker, step);
    } else if (claim->result.conflict) {
        expect(checker, step->rule == POLYCERT_WITNESS, "a conflict takes only witnesses");
        take_witness(checker, step, claim->premises[0]);
    } else if (step->rule == POLYCERT_CONFLICT && seeks_conflict(claim)) {
        narrow_to_conflict(checker, step);
    } else if (optimizes(claim)) {
        optimize_step(checker, step);
    } else if (step->rule == POLYCERT_POINT) {
        answer_with_point(checker, step);
    } else if (operation == OP_SUBSET) {
        subset_step(checker, step);
    } else if (step->rule == POLYCERT_UNKNOWN) {
        expect(checker, operation == OP_CHECK_SAT || claim->premises[1]->degree > 1,
               "a linear query must be answered");
        claim_report(checker, UNDECIDED, false);
    } else {
        refuse_step(checker);
    }
}
