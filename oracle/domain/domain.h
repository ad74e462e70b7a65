/* The oracle as a whole: it follows a job, statement by statement, and proves each to a factory. */
#ifndef ORACLE_DOMAIN_DOMAIN_H
#define ORACLE_DOMAIN_DOMAIN_H

#include "oracle/domain/polyhedron.h"

typedef struct {
    Prover prover;
    ARRAY(Polyhedron) values; /* by the job's numbers */
    struct Mirror *mirror;    /* under --exact */
    Arena lasting;
    size_t ranked;       /* how many variables `ranks` knows of */
    const size_t *ranks; /* columns follow the order in which variables are printed */
} Domain;

void domain_init(Domain *domain, Job *job, polycert_factory factory, Settings settings);

/* `text` goes to the factory's `begin`. */
void domain_prove(Domain *domain, const Statement *statement, const char *text);

/* Frees the job's statements, which are all finished. */
void domain_forget_statements(Domain *domain);

/* Proves every statement of the job. A failure's message gives the statement's place. */
Status domain_prove_job(Domain *domain);

/* The rows of a value in the checker's order, as a conjunction in the prover's arena. Only the
 * relations and polynomials of its atoms are set. */
Formula *domain_rows(Domain *domain, size_t value);

#endif
