#include "checker/claims/claim.h"

void checker_init(Checker *checker, Job *job, Demands demands) {
    *checker = (Checker){.context = job->context,
                         .job = job,
                         .demands = demands,
                         .kernel = kernel_new(&job->ring),
                         .arena = arena_new(job->context)};
}

void refuse_step(const Checker *checker) {
    context_fail(checker->context, POLYCERT_REJECTED, "this step has no place here");
}

Formula *claim_all(Checker *checker, size_t count, Formula **rows) {
    return junction_new(&checker->arena, ALL_OF, count, rows);
}

Formula *claim_atom(Checker *checker, FormulaKind relation, Poly poly) {
    ARRAY_PUSH(checker->context, checker->made,
               atom_new(&checker->job->ring, &checker->arena, relation, poly));
    return checker->made.items[checker->made.count - 1];
}

bool claim_holds(Checker *checker, Formula *formula, Point point, bool closed) {
    return formula_holds(&checker->job->ring, &checker->arena, formula, point, closed);
}

void claim_assume(Checker *checker, Formula *first, Formula *second) {
    Formula **premises = checker->claim.premises;
    premises[0] = first;
    premises[1] = second ? second : claim_all(checker, 0, NULL);
    kernel_open(&checker->kernel, premises[0], premises[1]);
}

void claim_report(Checker *checker, Outcome outcome, bool exact) {
    checker->claim.phase = CLOSED;
    checker->claim.result.outcome = outcome;
    checker->claim.result.exact = exact;
    if (checker->report)
        checker->report(checker->report_self, &checker->claim.result);
}

static Formula *value_set(Checker *checker, size_t number) {
    const FormulaList *rows = &checker->values.items[number].rows;
    return claim_all(checker, rows->count, rows->items);
}

Handle checker_begin(Checker *checker) {
    Job *job = checker->job;
    Claim *claim = &checker->claim;
    expect(checker, claim->phase == CLOSED, "the statement before is not finished");
    expect(checker, checker->next_statement < job->statements.count, "no statement is left");
    const Statement *statement = &job->statements.items[checker->next_statement++];
    Handle first = checker->kernel.next;
    kernel_close(&checker->kernel);
    atoms_release(checker->context, &checker->made);
    arena_clear(&checker->arena);
    ARRAY_RESERVE(checker->context, checker->values, names_count(&job->polyhedra) + 1);
    *claim = (Claim){.statement = statement};
    claim->operands[0] = value_set(checker, statement->operand);
    claim->operands[1] = value_set(checker, statement->other);
    claim->result = (Result){.statement = statement, .set = claim->operands[0]};
    claim->listed = ZEROED(&checker->arena, bool, job->ring.variables + 1);
    for (size_t i = 0; i < statement->variable_count; i++)
        claim->listed[statement->variables[i]] = true;
    if (statement_binds(statement))
        operator_open(checker);
    else if (statement->operation == OP_PARAMETRIC)
        parametric_open(checker);
    else
        query_open(checker);
    return first;
}

void checker_forget_statements(Checker *checker) {
    kernel_close(&checker->kernel);
    job_clear_statements(checker->job);
    checker->next_statement = 0;
    checker->claim.statement = NULL;
}

Handle checker_step(Checker *checker, const Step *step) {
    Handle first = checker->kernel.next;
    expect(checker, checker->claim.phase != CLOSED, "no statement is open");
    if (step->rule < POLYCERT_ROWS)
        return kernel_derive(&checker->kernel, step);
    bool takes_facts =
        step->rule == POLYCERT_ROWS || step->rule == POLYCERT_EMPTY || step->rule == POLYCERT_BOUND;
    bool is_bare = step->rule == POLYCERT_UNKNOWN || step->rule == POLYCERT_DONE ||
                   step->rule == POLYCERT_CONVERSE || step->rule == POLYCERT_GENERATORS;
    expect(checker, takes_facts || step->fact_count == 0, "this step takes no facts");
    expect(checker, !(takes_facts || is_bare) || step->number_count == 0,
           "this step takes no numbers");
    if (statement_binds(checker->claim.statement))
        operator_step(checker, step);
    else if (checker->claim.statement->operation == OP_PARAMETRIC)
        parametric_step(checker, step);
    else
        query_step(checker, step);
    return first;
}

void checker_locate_failure(Checker *checker, const char *source, size_t line, const char *rule) {
    Context *context = checker->context;
    const Statement *statement = checker->claim.statement;
    if (rule)
        context_prefix(context, "%s: ", rule);
    if (context->status != POLYCERT_BAD_INPUT || !statement)
        context_prefix(context, "%s:%zu: ", source, line);
    if (statement)
        context_prefix(context, "%s:%zu: %s: ", checker->job->path, statement->line,
                       operation_name(statement->operation));
}
