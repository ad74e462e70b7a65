/* Tables of bad input, each with the message that it must get. */
#ifndef TESTS_READERS_REFUSALS_H
#define TESTS_READERS_REFUSALS_H

#include "tests/support/harness.h"

typedef struct {
    const char *text;
    int line;
    const char *cause;
} Refusal;

static inline void assert_refusals(const char *format, const Refusal *refusals, size_t count) {
    FOR_EACH (const Refusal, refusal, refusals, count) {
        Run run = run_job(refusal->text, (Setup){format});
        assert_contains(run.message,
                        formatted("job.%s:%d: %s", format, refusal->line, refusal->cause));
        assert_int_equal(run.status, POLYCERT_BAD_INPUT);
        assert_string_equal(run.output, "");
    }
}

#endif
