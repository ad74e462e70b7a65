/* Running jobs and programs from tests. Returned strings last until the test program ends. */
#ifndef TESTS_SUPPORT_HARNESS_H
#define TESTS_SUPPORT_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "checker/polycert-check.h"
#include "oracle/base/settings.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

typedef struct {
    const char *format; /* an extension; NULL for poly */
    bool json;
    bool relax;
    Settings settings;
    polycert_limits limits;
    bool points;
} Setup;

typedef struct {
    polycert_status status;
    const char *output;  /* results, or standard output */
    const char *message; /* the failure, or standard error */
    const char *warnings;
    const char *certificate;
    Counts counts;
} Run;

/* The oracle against the recorder alone. */
Run run_prove(const char *job, Setup setup);

/* The checker on a whole certificate. */
Run run_check(const char *job, const char *certificate, Setup setup);

/* The oracle against the kernel and the recorder together. On success the certificate is also
 * replayed, and must give the same output. */
Run run_job(const char *job, Setup setup);

/* The output of a job that must succeed. */
const char *solved(const char *job, Setup setup);

/* A command for sh, with the programs on the PATH. It starts in the project's root, and $T names
 * the test program's own temporary folder. */
Run run_shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Writes a file in that folder and returns its path. */
const char *scratch_file(const char *name, const char *bytes, size_t length);
const char *read_whole_file(const char *path);

const char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Seeded numbers from `low` to `high`, both included. */
long random_between(uint64_t *seed, long low, long high);

#define assert_contains(text, part) assert_contains_at(text, part, __FILE__, __LINE__)
void assert_contains_at(const char *text, const char *part, const char *file, int line);

#endif
