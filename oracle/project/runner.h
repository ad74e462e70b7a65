/* The methods of projection, each as a process that advances in short steps. They take a body in
 * which every column is used, and leave it as it is. */
#ifndef ORACLE_PROJECT_RUNNER_H
#define ORACLE_PROJECT_RUNNER_H

#include "oracle/polyhedra/system.h"

typedef enum {
    RUNNING,
    STUMBLING, /* running, but the problem has turned out not to suit it */
    FINISHED,
    WITHDRAWN
} Stage;

typedef struct Runner {
    Stage (*step)(struct Runner *runner);
    void (*clear)(struct Runner *runner);
    double price;  /* the work that the next step will take, if that is known and may be large */
    System shadow; /* once it has finished */
    double waste;  /* of the walk: about how many regions it has met for each facet */
} Runner;

/* Fourier and Motzkin's. The result is not minimal. */
Runner *elimination_new(Prover *prover, const System *body, size_t hidden);

/* The other two find the facets of the closure, each strict if its derivation is. */

/* Parametric linear programming. It stumbles on a degenerate problem, and withdraws if the
 * projection has fewer than two facets or holds a generic line. */
Runner *walk_new(Prover *prover, const System *body, size_t hidden);

/* Grows the projection from the optima of linear programs. */
Runner *growth_new(Prover *prover, const System *body, size_t hidden);

#endif
