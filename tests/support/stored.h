/* The certificates in certs/stored. Each folder there is named after the flag that it needs. */
#ifndef TESTS_SUPPORT_STORED_H
#define TESTS_SUPPORT_STORED_H

#include "checker/polycert-check.h"

typedef struct {
    char *path; /* of the job */
    char *job, *certificate, *output;
    polycert_check_options options;
} Stored;

/* They are read once, from the project's root. Aborts if there are none. */
const Stored *stored_cases(size_t *count);

/* A checker that has read the job. `options` is the case's own, or a changed copy. */
polycert_checker *stored_checker(const Stored *stored, const polycert_check_options *options);

#endif
