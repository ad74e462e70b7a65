/* One linear program and its certificate in the VIPR 1.0 format of Cheung, Gleixner and Steffy. */
#ifndef CERTS_VIPR_H
#define CERTS_VIPR_H

#include "checker/base/fraction.h"
#include "checker/embed/session.h"

/* Watches the session, whose job must have one minimize, maximize or is_empty over a literal. */
void *vipr_start(Session *session, FILE *out);
void vipr_finish(void *self);

/* A verified step, and the handle of its first fact. */
typedef struct {
    Step step;
    Handle first;
} SeenStep;

/* The last of the steps concludes with a fact, which is returned. Stores in `weights`, by row of
 * the result's set, one combination that gives that fact or a stronger one. */
Poly vipr_flatten(Job *job, Arena *arena, const Result *result, size_t count, const SeenStep *steps,
                  Fraction *weights);

#endif
