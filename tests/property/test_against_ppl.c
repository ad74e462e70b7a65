/* Every statement of seeded jobs is compared with PPL, on the operands as the checker has them. */
#include "tests/property/random_jobs.h"

#include "checker/embed/session.h"
#include "oracle/domain/domain.h"
#include "tests/peers/ppl_model.h"

typedef struct {
    const char *job;
    Session *session;
    Settings settings;
    Space space;
    ppl_Polyhedron_t operands[2];
} Comparison;

static void agree(const Comparison *comparison, bool condition, const char *what) {
    if (!condition)
        fail_msg("line %zu: PPL has another %s in\n%s",
                 comparison->session->checker.claim.statement->line, what, comparison->job);
}

static ppl_Polyhedron_t checked_value(Comparison *comparison, size_t number) {
    const Checker *checker = &comparison->session->checker;
    FormulaList rows =
        number < checker->values.capacity ? checker->values.items[number].rows : (FormulaList){0};
    return model_set(comparison->space,
                     &(Formula){.kind = ALL_OF, .count = rows.count, .parts = rows.items});
}

static void compare_query(void *self, const Result *result) {
    Comparison *comparison = self;
    mpq_t expected;
    bool reached = false;
    IntView views[2];
    mpq_init(expected);
    Outcome outcome = model_query(comparison->space, result->statement, comparison->operands[0],
                                  comparison->operands[1], expected, &reached);
    agree(comparison, outcome == result->outcome, "outcome");
    agree(comparison,
          outcome != OPTIMAL ||
              (reached == result->reached &&
               mpz_cmp(mpq_numref(expected), int_view(&views[0], result->value.numerator)) == 0 &&
               mpz_cmp(mpq_denref(expected), int_view(&views[1], result->value.denominator)) == 0),
          "optimum");
    mpq_clear(expected);
}

static void compare_operator(Comparison *comparison, const Statement *statement) {
    Space space = comparison->space;
    ppl_Polyhedron_t ours = checked_value(comparison, statement->target);
    ppl_Polyhedron_t theirs = model_operator(
        space, statement, model_copy(space, comparison->operands[0]), comparison->operands[1]);
    agree(comparison, ppl_Polyhedron_equals_Polyhedron(ours, theirs), "set");
    size_t rows = comparison->session->checker.values.items[statement->target].rows.count;
    agree(comparison,
          statement_is_evident(statement) || !space.closed ||
              rows == model_rows(theirs, NULL, NULL),
          "number of rows");
    ppl_delete_Polyhedron(ours);
    ppl_delete_Polyhedron(theirs);
}

static void compare_statements(void *argument) {
    Comparison *comparison = argument;
    Job *job = &comparison->session->job;
    Domain domain;
    domain_init(&domain, job, polycert_checker_factory(comparison->session), comparison->settings);
    FOR_EACH (const Statement, at, job->statements.items, job->statements.count) {
        comparison->operands[0] = checked_value(comparison, at->operand);
        comparison->operands[1] = checked_value(comparison, at->other);
        domain_prove(&domain, at, NULL);
        if (statement_binds(at))
            compare_operator(comparison, at);
        ppl_delete_Polyhedron(comparison->operands[0]);
        ppl_delete_Polyhedron(comparison->operands[1]);
    }
}

static void compare(const char *job, Settings settings) {
    Comparison comparison = {job, polycert_checker_new(NULL), settings};
    Session *session = comparison.session;
    assert_int_equal(polycert_checker_read_buffer(session, "job.poly", NULL, job, strlen(job)),
                     POLYCERT_OK);
    comparison.space = space_of(&session->job);
    session->checker.report = compare_query;
    session->checker.report_self = &comparison;
    if (context_run(&session->context, compare_statements, &comparison) != POLYCERT_OK)
        fail_msg("%s in\n%s", session->context.message, job);
    polycert_checker_free(session);
}

TEST(reductions_and_projections) {
    for (uint64_t seed = 0; seed < seed_count(300); seed++)
        compare(random_projection(seed), (Settings){0});
}

TEST(hulls) {
    for (uint64_t seed = 0; seed < seed_count(300); seed++)
        compare(random_hull(seed), (Settings){0});
}

TEST(traces) {
    for (uint64_t seed = 0; seed < seed_count(300); seed++)
        compare(random_trace(seed, false), (Settings){0});
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reductions_and_projections),
                                       cmocka_unit_test(hulls), cmocka_unit_test(traces)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
