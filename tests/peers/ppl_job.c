/* ppl-job JOB: runs a linear job on PPL and prints its results, for benchmarks. It shares
 * polycert's readers, so the two differ only in what they compute. */
#include <stdlib.h>

#include "checker/readers/formats.h"
#include "tests/peers/ppl_model.h"

static void print_row(void *self, ppl_const_Constraint_t row) {
    static ppl_Coefficient_t coefficient;
    static mpz_t number;
    if (!coefficient) {
        ppl_new_Coefficient(&coefficient);
        mpz_init(number);
    }
    for (size_t j = 0; j <= ((const Space *)self)->dimension; j++) {
        if (j)
            ppl_Constraint_coefficient(row, j - 1, coefficient);
        else
            ppl_Constraint_inhomogeneous_term(row, coefficient);
        ppl_Coefficient_to_mpz_t(coefficient, number);
        mpz_out_str(stdout, 10, number);
        putchar(' ');
    }
    putchar('\n');
}

static void run(void *argument) {
    Job *job = argument;
    Source source = source_open(job, job->path);
    job_read(&source, NULL);
    Space space = space_of(job);
    size_t count = names_count(&job->polyhedra) + 1;
    ppl_Polyhedron_t *values = ZEROED(&job->arena, ppl_Polyhedron_t, count);
    const Formula **literals = ZEROED(&job->arena, const Formula *, count);
    values[0] = model_set(space, &(Formula){.kind = ALL_OF});
    mpq_t value;
    mpq_init(value);
    FOR_EACH (const Statement, at, job->statements.items, job->statements.count) {
        bool reached = false;
        bool optimizes = at->operation == OP_MAXIMIZE || at->operation == OP_MINIMIZE;
        if (statement_binds(at)) {
            bool in_place = at->target == at->operand && at->other != at->operand;
            ppl_Polyhedron_t result = model_operator(
                space, at, in_place ? values[at->operand] : model_copy(space, values[at->operand]),
                values[at->other]);
            if (values[at->target] && !in_place)
                ppl_delete_Polyhedron(values[at->target]);
            values[at->target] = result;
            literals[at->target] = at->operation == OP_LITERAL ? at->formula : NULL;
        } else if (at->operation == OP_PRINT) {
            model_rows(values[at->operand], print_row, &space);
        } else {
            Outcome outcome = optimizes && space.closed && literals[at->operand]
                                  ? model_linear_program(space, at, literals[at->operand], value)
                                  : model_query(space, at, values[at->operand], values[at->other],
                                                value, &reached);
            gmp_printf("%d %Qd\n", (int)outcome, value);
        }
    }
}

int main(int argc, char **argv) {
    static Context context;
    static Job job;
    context_init(&context, NULL);
    job_init(&job, &context);
    job.path = argc == 2 ? argv[1] : "";
    if (context_run(&context, run, &job) != POLYCERT_OK)
        (void)fprintf(stderr, "ppl-job: %s\n", context.message);
    return (int)context.status;
}
