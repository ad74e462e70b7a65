/* Operators. The premises say what the operator means, so every row that follows from them and has
 * no hidden variable holds on the true result. */
#include "checker/claims/claim.h"

static bool is_union(const Claim *claim) {
    return claim->statement->operation == OP_HULL || claim->statement->operation == OP_WIDEN;
}

/* Assignments and sums describe their result with primed variables, and hide the old ones. */
bool claim_hides(const Claim *claim, Monomial variable) {
    bool listed = claim->listed[variable / 4];
    switch (claim->statement->operation) {
    case OP_PROJECT:
        return !listed || variable & PRIMED;
    case OP_ELIMINATE:
        return listed || variable & PRIMED;
    case OP_ASSIGN:
        return listed != (variable & PRIMED);
    case OP_MINKOWSKI:
        return !(variable & PRIMED);
    default:
        return variable & PRIMED;
    }
}

static void add_row(Checker *checker, Formula *row) {
    expect(checker, row->degree <= 1, "a row of the result is not linear");
    for (const Term *term = row->poly.terms; term < row->poly.terms + row->poly.count; term++)
        expect(checker, !term->monomial || !claim_hides(&checker->claim, term->monomial),
               "a row of the result has a variable that is to be eliminated");
    ARRAY_PUSH(checker->context, checker->rows, atom_retain(row));
}

/* A row never has both x and x', so dropping the primes keeps the terms in order. */
static Formula *without_primes(Checker *checker, Formula *row) {
    Monomial marks = 0;
    for (size_t i = 0; i < row->poly.count; i++)
        marks |= row->poly.terms[i].monomial;
    if (!(marks & PRIMED))
        return row;
    Formula *renamed = atom_new(&checker->job->ring, &checker->arena, row->kind, row->poly);
    for (size_t i = 0; i < row->poly.count; i++)
        renamed->poly.terms[i].monomial &= ~(Monomial)PRIMED;
    atom_release(checker->context, row);
    return renamed;
}

static void bind(Checker *checker, bool exact) {
    const Statement *statement = checker->claim.statement;
    Value *value = &checker->values.items[statement->target];
    for (size_t i = 0; i < checker->rows.count; i++)
        checker->rows.items[i] = without_primes(checker, checker->rows.items[i]);
    FormulaList old = value->rows;
    *value = (Value){checker->rows, !exact, statement};
    atoms_release(checker->context, &old);
    checker->rows = old;
    checker->claim.phase = CLOSED;
}

static void bind_evident(Checker *checker) {
    const Statement *statement = checker->claim.statement;
    Value source = checker->values.items[statement->operand];
    const Formula *set = statement->formula ? statement->formula : checker->claim.operands[0];
    for (size_t i = 0; i < set->count; i++)
        ARRAY_PUSH(checker->context, checker->rows, atom_retain(set->parts[i]));
    bind(checker, !source.approximate);
    checker->values.items[statement->target].origin = source.origin;
}

/* The rows of the second operand at x' - x. */
static Formula *at_difference(Checker *checker, const Formula *set) {
    Ring *ring = &checker->job->ring;
    Arena *arena = &checker->arena;
    Formula **rows = TAKE(arena, Formula *, set->count);
    for (size_t i = 0; i < set->count; i++) {
        Poly poly = set->parts[i]->poly;
        for (const Term *term = poly.terms; term < poly.terms + poly.count; term++) {
            ring_add(ring, arena, term->monomial, term->coefficient, INT(term->monomial ? -1 : 1));
            if (term->monomial)
                ring_add(ring, arena, term->monomial + PRIMED, term->coefficient, INT(1));
        }
        rows[i] = claim_atom(checker, set->parts[i]->kind, ring_collect(ring, arena));
    }
    return claim_all(checker, set->count, rows);
}

void operator_open(Checker *checker) {
    Claim *claim = &checker->claim;
    Operation operation = claim->statement->operation;
    Formula *first = claim->operands[0];
    Formula *second = claim->statement->formula;
    if (is_union(claim))
        first = junction_new(&checker->arena, ANY_OF, 2, claim->operands);
    else if (operation == OP_MEET)
        second = claim->operands[1];
    else if (operation == OP_MINKOWSKI)
        second = at_difference(checker, claim->operands[1]);
    claim_assume(checker, first, second);
    claim->phase = BUILDING;
    for (size_t i = 0; i < 2; i++)
        claim->is_kept[i] = ZEROED(&checker->arena, bool, claim->operands[i]->count);
    if (statement_is_evident(claim->statement))
        bind_evident(checker);
}

/* Where the second operand has the same row. */
static size_t find_twin(Checker *checker, const Formula *row) {
    Claim *claim = &checker->claim;
    const Formula *set = claim->operands[1];
    for (size_t tries = 0;; tries++) {
        expect(checker, tries < set->count, "a kept row is not in both operands");
        size_t at = claim->cursor++ % set->count;
        const Formula *own = set->parts[at];
        if (own == row || (own->kind == row->kind && poly_equal(own->poly, row->poly)))
            return at;
    }
}

/* Takes over rows of an operand as they are, so that untouched rows need no steps of their own. */
static void keep_rows(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    size_t which = 0;
    Formula *sets[] = {claim->operands[0],
                       claim->statement->operation == OP_MEET ? claim->operands[1] : NULL};
    const Formula *kept = step_kept_rows(checker, step, sets, &which);
    expect(checker, claim->kept == checker->rows.count, "kept rows must come first");
    for (size_t i = 0; i < kept->count; i++, claim->kept++) {
        claim->is_kept[which][kept->parts + i - sets[which]->parts] = true;
        if (is_union(claim))
            claim->is_kept[1][find_twin(checker, kept->parts[i])] = true;
        add_row(checker, kept->parts[i]);
    }
}

/* A row that holds on every generator holds on their hull, and becomes a premise. */
static void state_facet(Checker *checker, const Step *step) {
    const Statement *statement = checker->claim.statement;
    Formula *row = step_row(checker, step);
    for (size_t i = 0; i < statement->generator_count; i++)
        expect(checker, claim_holds(checker, row, statement->generators[i], false),
               "a generator violates the row");
    kernel_assume(&checker->kernel, row);
}

static void build(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    Operation operation = claim->statement->operation;
    if (step->rule == POLYCERT_ROWS) {
        for (size_t i = 0; i < step->fact_count; i++)
            add_row(checker, kernel_theorem(&checker->kernel, step->facts[i]));
    } else if (step->rule == POLYCERT_KEEP) {
        keep_rows(checker, step);
    } else if (step->rule == POLYCERT_STATE && operation == OP_FACETS) {
        state_facet(checker, step);
    } else if (step->rule == POLYCERT_EMPTY) {
        take_absurdity(checker, step);
        atoms_release(checker->context, &checker->rows);
        add_row(checker, step_theorem(checker, step));
        bind(checker, true);
    } else if (step->rule == POLYCERT_CONVERSE) {
        claim->goals = claim->operands[0];
        if (operation != OP_REDUCE)
            converse_open(checker);
        claim->phase = MEETING;
        claim_assume(checker, claim_all(checker, checker->rows.count, checker->rows.items), NULL);
    } else if (step->rule == POLYCERT_DONE) {
        expect(checker, operation != OP_REDUCE && !checker->demands.exact,
               "the result is not shown to be exact");
        bind(checker, false);
    } else {
        refuse_step(checker);
    }
}

/* No inequality is a hidden equality if a point satisfies them all strictly. */
static void take_interior_point(Checker *checker, const Step *step) {
    take_point(checker, step);
    for (size_t i = 0; i < checker->rows.count; i++) {
        const Formula *row = checker->rows.items[i];
        Int value = poly_at(&checker->job->ring, &checker->arena, row->poly, 1,
                            checker->claim.result.point);
        expect(checker, row->kind == ZERO || int_sign(value) > 0, "the point is on the boundary");
    }
}

/* The converse of reduce: the result gives back every row of the operand, and is minimal. */
static void confirm_reduction(Checker *checker, const Step *step) {
    Claim *claim = &checker->claim;
    if (step->rule == POLYCERT_ROWS || step->rule == POLYCERT_KEEP) {
        take_goals(checker, step);
    } else if (step->rule == POLYCERT_POINT) {
        take_interior_point(checker, step);
    } else if (step->rule == POLYCERT_WITNESS) {
        take_witness(checker, step, claim->premises[0]);
    } else if (step->rule == POLYCERT_DONE) {
        expect(checker, claim->met == claim->goals->count, "a goal is not met");
        expect(checker, claim->inhabited, "the interior point is missing");
        expect(checker, claim->witnessed == checker->rows.count, "a row has no witness");
        bind(checker, true);
    } else {
        refuse_step(checker);
    }
}

void operator_step(Checker *checker, const Step *step) {
    if (checker->claim.phase == BUILDING)
        build(checker, step);
    else if (checker->claim.statement->operation == OP_REDUCE)
        confirm_reduction(checker, step);
    else if (converse_step(checker, step))
        bind(checker, true);
}
