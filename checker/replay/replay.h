/* Reads a certificate, in one pass, and hands its steps to the checker. */
#ifndef CHECKER_REPLAY_REPLAY_H
#define CHECKER_REPLAY_REPLAY_H

#include "checker/claims/checker.h"

#define CERTIFICATE_MAGIC "polycert-certificate "
#define CERTIFICATE_VERSION "1"

/* Sees each step before the checker does. `first` is the handle that its first fact will have. */
typedef void Observer(void *self, const Step *step, Handle first);

typedef struct {
    const char *name;
    FILE *stream; /* or else the bytes */
    const char *bytes;
    size_t length;
    Observer *observe; /* may be NULL */
    void *observe_self;
} Certificate;

/* Returns POLYCERT_OK only if every statement of the job is verified and reported. */
Status replay(Checker *checker, Certificate certificate);

#endif
