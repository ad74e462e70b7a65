/* Reads a certificate, in one pass, and hands its steps to the checker. */
#ifndef CHECKER_REPLAY_REPLAY_H
#define CHECKER_REPLAY_REPLAY_H

#include "checker/claims/checker.h"

#define CERTIFICATE_MAGIC "polycert-certificate "
#define CERTIFICATE_VERSION "1"

/* Sees each step before the checker does. `first` is the handle that its first fact will have. */
typedef void Observer(void *self, const Step *step, Handle first);

typedef struct {
    FILE *stream;      /* may be NULL */
    const char *bytes; /* those at hand and not yet parsed */
    size_t length;
    Observer *observe; /* may be NULL */
    void *observe_self;
    size_t line;      /* how far the replay has come, */
    const char *rule; /* and the step that it is taking, if any */
} Certificate;

/* Returns only if every statement of the job is verified and reported. */
void replay(Checker *checker, Certificate *input);

#endif
