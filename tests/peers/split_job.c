/* split-job JOB FOLDER: writes each reduction, projection, hull, facet list or linear program of a
 * job as a file of its own for lrs and cddlib, and prints "TASK FILE KEPT" for each. The kept
 * variables of a projection come first, and a hull takes two lines. Exits with 1 if the job has
 * anything else, or a strict row. */
#include <stdlib.h>

#include "checker/readers/formats.h"

typedef struct {
    Job *job;
    const char *folder;
    size_t files;
    size_t *columns; /* by variable */
} Splitter;

static void print_entries(const Splitter *splitter, FILE *file, const Int *by_variable) {
    size_t count = splitter->job->ring.variables + 1;
    Int *entries = TAKE(&splitter->job->scratch, Int, count);
    for (size_t k = 0; k < count; k++)
        entries[splitter->columns[k]] = by_variable[k];
    for (size_t k = 0; k < count; k++) {
        IntView view;
        gmp_fprintf(file, "%Zd%c", int_view(&view, entries[k]), k + 1 < count ? ' ' : '\n');
    }
}

static void print_poly(const Splitter *splitter, FILE *file, Poly poly) {
    Int *by_variable = ZEROED(&splitter->job->scratch, Int, splitter->job->ring.variables + 1);
    for (size_t i = 0; i < poly.count; i++)
        by_variable[poly.terms[i].monomial / 4] = poly.terms[i].coefficient;
    print_entries(splitter, file, by_variable);
}

static void print_rows(const Splitter *splitter, FILE *file, const Formula *rows) {
    size_t equalities = 0;
    for (size_t i = 0; i < rows->count; i++) {
        require(splitter->job->context, rows->parts[i]->kind != POSITIVE, "a row is strict");
        equalities += rows->parts[i]->kind == ZERO;
    }
    gmp_fprintf(file, equalities ? "H-representation\nlinearity %zu" : "H-representation",
                equalities);
    for (size_t i = 0; i < rows->count; i++)
        if (rows->parts[i]->kind == ZERO)
            gmp_fprintf(file, " %zu", i + 1);
    gmp_fprintf(file, "\nbegin\n%zu %zu rational\n", rows->count,
                splitter->job->ring.variables + 1);
    for (size_t i = 0; i < rows->count; i++)
        print_poly(splitter, file, rows->parts[i]->poly);
}

/* Returns how many variables are kept. */
static size_t order_columns(Splitter *splitter, const Statement *statement) {
    size_t variables = splitter->job->ring.variables;
    bool *kept = TAKE(&splitter->job->scratch, bool, variables + 1);
    memset(kept, statement->operation != OP_PROJECT, variables + 1);
    for (size_t i = 0; i < statement->variable_count; i++)
        kept[statement->variables[i]] = statement->operation != OP_ELIMINATE;
    size_t front = 0;
    size_t back = variables;
    for (size_t k = 1; k <= variables; k++)
        splitter->columns[k] = kept[k] ? ++front : back--;
    return front;
}

static void write_task(Splitter *splitter, const Statement *statement, const Formula *rows) {
    Context *context = splitter->job->context;
    Operation operation = statement->operation;
    bool optimizes = operation == OP_MAXIMIZE || operation == OP_MINIMIZE;
    require(context,
            operation == OP_FACETS ||
                (rows && (operation <= OP_ELIMINATE || operation == OP_HULL || optimizes)),
            "no single task");
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%zu.%s", splitter->folder, splitter->files++,
                   operation == OP_FACETS ? "ext" : "ine");
    size_t kept = order_columns(splitter, statement);
    FILE *file = fopen(path, "w");
    require(context, file != NULL, "cannot write");
    if (operation == OP_FACETS)
        gmp_fprintf(file, "V-representation\nbegin\n%zu %zu rational\n", statement->generator_count,
                    kept + 1);
    else
        print_rows(splitter, file, rows);
    for (size_t i = 0; i < statement->generator_count; i++) {
        const Int *values = statement->generators[i].values;
        IntView views[2];
        gmp_fprintf(file, "%d", int_sign(values[0]));
        for (size_t k = 1; k <= kept; k++)
            gmp_fprintf(file, " %Zd/%Zd", int_view(&views[0], values[k]),
                        int_view(&views[1], values[0].bits ? values[0] : INT(1)));
        gmp_fprintf(file, "\n");
    }
    gmp_fprintf(file, optimizes ? "end\n%s " : "end\n", operation_name(operation));
    if (optimizes)
        print_poly(splitter, file, statement->objective.poly);
    require(context, fclose(file) == 0, "cannot write");
    printf("%s %s %zu\n",
           optimizes                   ? "optimize"
           : operation == OP_ELIMINATE ? "project"
                                       : operation_name(operation),
           path, kept);
}

static void split(void *argument) {
    Splitter *splitter = argument;
    Job *job = splitter->job;
    Source source = source_open(job, job->path);
    job_read(&source, NULL);
    const Formula **literals =
        ZEROED(&job->arena, const Formula *, names_count(&job->polyhedra) + 1);
    splitter->columns = ZEROED(&job->arena, size_t, job->ring.variables + 1);
    FOR_EACH (const Statement, at, job->statements.items, job->statements.count) {
        if (at->operation != OP_LITERAL && at->operation != OP_PRINT)
            write_task(splitter, at, literals[at->operand]);
        if (at->operation == OP_HULL)
            write_task(splitter, at, literals[at->other]);
        if (statement_binds(at))
            literals[at->target] = at->operation == OP_LITERAL ? at->formula : NULL;
    }
}

int main(int argc, char **argv) {
    static Context context;
    static Job job;
    if (argc != 3)
        return POLYCERT_BAD_INPUT;
    context_init(&context, NULL);
    job_init(&job, &context);
    job.path = argv[1];
    return (int)context_run(&context, split, &(Splitter){&job, argv[2]});
}
