#include "checker/embed/session.h"
#include "oracle/domain/converse/converse.h"

typedef struct Mirror {
    Checker checker;
    polycert_factory real;
    Handle base;           /* the mirror's handle for the first fact of the statement */
    ARRAY(Handle) handles; /* the real factory's, from there on */
    ARRAY(Handle) facts;
} Mirror;

static void remember(Mirror *mirror, Handle first, size_t count) {
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(mirror->checker.context, mirror->handles, first + i);
}

static Status mirror_begin(void *self, const char *text, Handle *made) {
    Mirror *mirror = self;
    Handle real = 0;
    Status status = mirror->real.begin(mirror->real.self, text, &real);
    if (status != POLYCERT_OK)
        return status;
    *made = mirror->base = checker_begin(&mirror->checker);
    mirror->handles.count = 0;
    remember(mirror, real, POLYCERT_OPENING_FACTS);
    return POLYCERT_OK;
}

/* The mirror shares the oracle's context, so a step that it refuses fails there at once. */
static Status mirror_step(void *self, const Step *step, Handle *made) {
    Mirror *mirror = self;
    Step passed = *step;
    ARRAY_RESERVE(mirror->checker.context, mirror->facts, step->fact_count);
    for (size_t i = 0; i < step->fact_count; i++)
        mirror->facts.items[i] = mirror->handles.items[step->facts[i] - mirror->base];
    passed.facts = mirror->facts.items;
    Handle real = 0;
    Status status = (step->rule < POLYCERT_ROWS ? mirror->real.derive : mirror->real.claim)(
        mirror->real.self, &passed, &real);
    if (status != POLYCERT_OK)
        return status;
    *made = checker_step(&mirror->checker, step);
    remember(mirror, real, polycert_step_yield(step));
    return POLYCERT_OK;
}

static const char *mirror_message(void *self) {
    Mirror *mirror = self;
    return mirror->real.message(mirror->real.self);
}

void mirror_follow(Domain *domain, const Statement *statement) {
    Prover *prover = &domain->prover;
    if (!domain->mirror) {
        Mirror *mirror = domain->mirror = memory_resize(prover->context, NULL, 1, sizeof *mirror);
        *mirror = (Mirror){.real = prover->factory};
        checker_init(&mirror->checker, prover->job, prover->settings.demands);
        prover->factory =
            (polycert_factory){mirror, mirror_begin, mirror_step, mirror_step, mirror_message};
    }
    domain->mirror->checker.next_statement = (size_t)(statement - prover->job->statements.items);
}

const Checker *mirror_checker(const Domain *domain) {
    return &domain->mirror->checker;
}

void domain_forget_statements(Domain *domain) {
    if (domain->mirror)
        checker_forget_statements(&domain->mirror->checker);
    else
        job_clear_statements(domain->prover.job);
}
