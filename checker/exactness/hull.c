/* The goals of a hull, or of a list of generators, are the facets that the generators give. */
#include "checker/exactness/exactness.h"

/* Shows that an operand is not empty, and that it touches the rows that vanish there. */
static void take_contact(Checker *checker, const Step *step) {
    Converse *converse = checker->claim.converse;
    Point point = step_point(checker, step, false);
    size_t side = !claim_holds(checker, checker->claim.operands[0], point, false);
    bool in_second = claim_holds(checker, checker->claim.operands[1], point, false);
    expect(checker, side == 0 || in_second, "the point is in neither operand");
    converse->inhabited[side] = true;
    converse->inhabited[1] |= in_second;
    for (size_t i = 0; i < checker->rows.count; i++)
        converse->touched[i] |= int_is(
            poly_at(&checker->job->ring, &checker->arena, checker->rows.items[i]->poly, 1, point),
            0);
}

/* A strict row is a facet if the closure grows without it. */
static void take_facet_witness(Checker *checker, const Step *step) {
    Point point = step_point(checker, step, false);
    size_t violated = 0;
    for (size_t i = 0; i < checker->rows.count; i++) {
        if (!claim_holds(checker, checker->rows.items[i], point, true)) {
            checker->claim.converse->touched[i] |= checker->rows.items[i]->kind == POSITIVE;
            violated++;
        }
    }
    expect(checker, violated == 1, "a witness must violate one row and no other");
}

static Formula *hull_generators(Checker *checker, bool *axes) {
    const Claim *claim = &checker->claim;
    const Converse *converse = claim->converse;
    bool strict = false;
    for (size_t side = 0; side < 2; side++) {
        mark_monomials(checker, axes, converse->sides[side]);
        for (size_t i = 0; i < claim->operands[side]->count; i++)
            strict |= claim->operands[side]->parts[i]->kind == POSITIVE;
    }
    for (size_t i = 0; i < checker->rows.count; i++) {
        const Formula *row = checker->rows.items[i];
        expect(checker,
               converse->touched[i] || row->kind == ZERO || (row->kind == NONNEGATIVE && !strict),
               "the strictness of a row is not shown to be right");
        for (size_t k = 0; i < claim->kept && k < row->poly.count; k++)
            expect(checker, !row->poly.terms[k].monomial || !axes[row->poly.terms[k].monomial],
                   "a kept row shares a variable with the others");
    }
    Formula *all = claim_all(checker, 0, NULL);
    const Formula *upper_half = row_alone(checker, poly_term(&checker->arena, INT(1), 0));
    for (size_t side = 0; side < 2; side++)
        if (converse->inhabited[side])
            all = rows_joined(
                checker, all,
                dual_cone(checker, axes, rows_joined(checker, upper_half, converse->sides[side])));
    return all;
}

static Formula *listed_generators(Checker *checker, bool *axes) {
    const Statement *statement = checker->claim.statement;
    Formula **all = TAKE(&checker->arena, Formula *, statement->generator_count);
    for (size_t k = 0; k < statement->variable_count; k++)
        axes[VARIABLE(statement->variables[k])] = true;
    for (size_t i = 0; i < statement->generator_count; i++) {
        for (size_t k = 0; k < statement->generators[i].count; k++)
            ring_add(&checker->job->ring, &checker->arena, VARIABLE(k),
                     statement->generators[i].values[k], INT(1));
        all[i] =
            claim_atom(checker, NONNEGATIVE, ring_collect(&checker->job->ring, &checker->arena));
    }
    return claim_all(checker, statement->generator_count, all);
}

void hull_converse_step(Checker *checker, const Step *step) {
    bool is_hull = checker->claim.statement->operation == OP_HULL;
    if (step->rule == POLYCERT_POINT && is_hull) {
        take_contact(checker, step);
    } else if (step->rule == POLYCERT_WITNESS && is_hull) {
        take_facet_witness(checker, step);
    } else if (step->rule == POLYCERT_GENERATORS) {
        bool *axes = mark_monomials(checker, NULL, claim_all(checker, 0, NULL));
        const Formula *all = (is_hull ? hull_generators : listed_generators)(checker, axes);
        checker->claim.goals = dual_cone(checker, axes, all);
    } else {
        refuse_step(checker);
    }
}
