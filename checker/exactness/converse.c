/* The goals are rows whose solutions, with the hidden variables ignored, are the true result.
 * Either the result gives every goal, or each of its generators extends to a solution. */
#include "checker/exactness/exactness.h"

bool *mark_monomials(Checker *checker, bool *marks, const Formula *rows) {
    marks =
        marks ? marks : ZEROED(&checker->arena, bool, VARIABLE(checker->job->ring.variables + 1));
    marks[0] = true;
    for (size_t i = 0; i < rows->count; i++)
        for (size_t k = 0; k < rows->parts[i]->poly.count; k++)
            marks[rows->parts[i]->poly.terms[k].monomial] = true;
    return marks;
}

Formula *rows_joined(Checker *checker, const Formula *first, const Formula *second) {
    Formula **rows = TAKE(&checker->arena, Formula *, first->count + second->count);
    for (size_t i = 0; i < first->count + second->count; i++)
        rows[i] = i < first->count ? first->parts[i] : second->parts[i - first->count];
    return claim_all(checker, first->count + second->count, rows);
}

Formula *row_alone(Checker *checker, Poly poly) {
    return claim_all(
        checker, 1,
        COPY(&checker->arena, (Formula *[]){claim_atom(checker, NONNEGATIVE, poly)}, 1));
}

/* The atoms of a conjunction, which may be nested. `skipped` is NULL or marks parts to leave out.
 */
static void collect(Checker *checker, Formula *formula, const bool *skipped, FormulaList *rows) {
    expect(checker, formula->kind != ANY_OF && formula->degree <= 1,
           "only linear conjunctions have an exact result");
    if (formula_is_atom(formula))
        ARRAY_PUSH(checker->context, *rows, formula);
    for (size_t i = 0; i < formula->count; i++)
        if (!skipped || !skipped[i])
            collect(checker, formula->parts[i], NULL, rows);
}

static Formula *settle(Checker *checker, FormulaList rows) {
    Formula *set = claim_all(checker, rows.count, COPY(&checker->arena, rows.items, rows.count));
    memory_free(checker->context, rows.items);
    return set;
}

void converse_open(Checker *checker) {
    Claim *claim = &checker->claim;
    Operation operation = claim->statement->operation;
    Converse *converse = claim->converse = ZEROED(&checker->arena, Converse, 1);
    size_t fresh = checker->rows.count - claim->kept;
    expect(checker, operation != OP_WIDEN, "a widening has no exact result");
    converse->fresh = claim_all(checker, fresh, fresh ? checker->rows.items + claim->kept : NULL);
    converse->touched = ZEROED(&checker->arena, bool, checker->rows.count);
    for (size_t i = 0; i < 2; i++) {
        FormulaList rows = {0};
        bool is_operand = i == 0 || operation == OP_HULL || operation == OP_MEET;
        collect(checker, is_operand ? claim->operands[i] : claim->premises[1],
                is_operand ? claim->is_kept[i] : NULL, &rows);
        converse->sides[i] = settle(checker, rows);
    }
    bool from_generators = operation == OP_HULL || operation == OP_FACETS;
    claim->goals =
        from_generators ? NULL : rows_joined(checker, converse->sides[0], converse->sides[1]);
}

/* Fourier and Motzkin's step. An equation with the variable is combined with every other row that
 * has it; without one, each lower bound is combined with each upper bound. */
static void take_shadow(Checker *checker, const Step *step) {
    Ring *ring = &checker->job->ring;
    Arena *arena = &checker->arena;
    const Formula *goals = checker->claim.goals;
    expect(checker, step->number_count == 1, "this step takes one variable");
    Poly variable = operand_poly(ring, arena, 3, (Int[]){INT(1), INT(1), step->numbers[0]});
    expect(checker, claim_hides(&checker->claim, variable.terms[0].monomial),
           "the variable is not hidden");
    if (goals->count * goals->count / 4 > checker->context->limits.terms)
        context_exceed(checker->context, "terms", checker->context->limits.terms);
    Int *entries = TAKE(arena, Int, goals->count);
    size_t equation = goals->count;
    FormulaList rows = {0};
    for (size_t i = 0; i < goals->count; i++) {
        entries[i] = poly_dot(arena, variable, goals->parts[i]->poly);
        if (int_is(entries[i], 0))
            ARRAY_PUSH(checker->context, rows, goals->parts[i]);
        else if (goals->parts[i]->kind == ZERO)
            equation = i;
    }
    for (size_t i = 0; i < goals->count; i++) {
        for (size_t k = 0; k < goals->count &&
                           (equation < goals->count ? i == equation : int_sign(entries[i]) > 0);
             k++) {
            if (i == equation ? k == i || int_is(entries[k], 0) : int_sign(entries[k]) >= 0)
                continue;
            const Formula *first = goals->parts[i];
            const Formula *second = goals->parts[k];
            ring_add_poly(ring, arena, int_abs(arena, entries[i]), second->poly);
            ring_add_poly(ring, arena, int_multiply(arena, INT(-int_sign(entries[i])), entries[k]),
                          first->poly);
            FormulaKind relation = first->kind > second->kind ? first->kind : second->kind;
            ARRAY_PUSH(checker->context, rows,
                       claim_atom(checker, relation, ring_collect(ring, arena)));
        }
    }
    checker->claim.goals = settle(checker, rows);
}

/* The fresh rows as a cone, where each strict row r > 0 is r >= margin, and 0 <= margin <= 1. A
 * line is listed as two rays. */
static void list_generators(Checker *checker) {
    Ring *ring = &checker->job->ring;
    Arena *arena = &checker->arena;
    Converse *converse = checker->claim.converse;
    FormulaList rows = {0};
    for (size_t i = 0; i < converse->fresh->count; i++) {
        const Formula *row = converse->fresh->parts[i];
        converse->marker |= row->kind == POSITIVE ? MARGIN : 0;
        ring_add_poly(ring, arena, INT(1), row->poly);
        ring_add(ring, arena, MARGIN, INT(-1), INT(row->kind == POSITIVE));
        ARRAY_PUSH(checker->context, rows,
                   claim_atom(checker, row->kind, ring_collect(ring, arena)));
    }
    Formula *cone = row_alone(checker, poly_term(arena, INT(1), converse->marker));
    if (converse->marker)
        cone = rows_joined(checker, cone,
                           row_alone(checker, (Poly){2, (Term[]){{0, INT(1)}, {MARGIN, INT(-1)}}}));
    cone = rows_joined(checker, cone, settle(checker, rows));
    bool *axes = mark_monomials(checker, NULL, checker->claim.goals);
    for (Monomial axis = 1; axis < VARIABLE(ring->variables + 1); axis++)
        axes[axis] = axes[axis] && !claim_hides(&checker->claim, axis);
    cone = converse->generators = dual_cone(checker, mark_monomials(checker, axes, cone), cone);
    for (size_t i = 0; i < cone->count && cone->parts[i]->kind == ZERO; i++)
        converse->generators =
            rows_joined(checker, converse->generators,
                        row_alone(checker, poly_scale(arena, INT(-1), cone->parts[i]->poly)));
}

/* A positive multiple of the next generator, with values for hidden variables, solves the goals. */
static void take_lift(Checker *checker, const Step *step) {
    Ring *ring = &checker->job->ring;
    Arena *arena = &checker->arena;
    Arena mark = *arena;
    Claim *claim = &checker->claim;
    const Converse *converse = claim->converse;
    expect(checker, claim->met < converse->generators->count, "every generator is lifted already");
    expect(checker, step->number_count > 0 && int_sign(step->numbers[0]) > 0,
           "the scale is not positive");
    Poly generator = converse->generators->parts[claim->met++]->poly;
    Poly hidden = operand_poly(ring, arena, step->number_count - 1, step->numbers + 1);
    for (const Term *term = hidden.terms; term < hidden.terms + hidden.count; term++)
        expect(checker,
               term->monomial && !(term->monomial & COMPOUND) && claim_hides(claim, term->monomial),
               "a lift may set only hidden variables");
    ring_add_poly(ring, arena, step->numbers[0], generator);
    ring_add_poly(ring, arena, INT(1), hidden);
    Poly lifted = ring_collect(ring, arena);
    bool closed = int_is(poly_dot(arena, generator, poly_term(arena, INT(1), converse->marker)), 0);
    for (size_t i = 0; i < claim->goals->count; i++) {
        int sign = int_sign(poly_dot(arena, claim->goals->parts[i]->poly, lifted));
        expect(checker, relation_holds(claim->goals->parts[i]->kind, sign) || (closed && sign == 0),
               "the lift violates a goal");
    }
    arena_rewind(arena, mark);
}

bool converse_step(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    const Formula *generators = claim->converse->generators;
    bool untouched = claim->met == 0 && !generators;
    if (!claim->goals) {
        hull_converse_step(checker, step);
    } else if (step->rule == POLYCERT_DONE) {
        expect(checker, claim->met == (generators ? generators : claim->goals)->count,
               "a goal is not met");
        return true;
    } else if (generators) {
        expect(checker, step->rule == POLYCERT_LIFT, "each generator needs a lift");
        take_lift(checker, step);
    } else if (step->rule == POLYCERT_ROWS || step->rule == POLYCERT_KEEP) {
        take_goals(checker, step);
    } else if (step->rule == POLYCERT_SHADOW && untouched) {
        take_shadow(checker, step);
    } else if (step->rule == POLYCERT_GENERATORS && untouched) {
        list_generators(checker);
    } else {
        refuse_step(checker);
    }
    return false;
}
