/* Tables of files in one format, each with what must come of reading it. */
#ifndef TESTS_LP_READINGS_H
#define TESTS_LP_READINGS_H

#include "tests/support/harness.h"

typedef struct {
    const char *text;
    int line;
    const char *cause;
} Refusal;

/* `answer` is part of the output, and `warning` of the warnings; without it there must be none. */
typedef struct {
    const char *text, *answer, *warning;
} Reading;

static inline void expect_refusals(const char *format, size_t count, const Refusal *cases) {
    FOR_EACH (const Refusal, own, cases, count) {
        Run run = run_prove(own->text, (Setup){format});
        if (run.status != POLYCERT_BAD_INPUT)
            fail_msg("this is not refused:\n%s", own->text);
        assert_contains(run.message, own->cause);
        assert_contains(run.message, formatted("job.%s:%d:", format, own->line));
    }
}

static inline void expect_readings(Setup setup, size_t count, const Reading *cases) {
    FOR_EACH (const Reading, own, cases, count) {
        Run run = run_job(own->text, setup);
        if (run.status != POLYCERT_OK || !strstr(run.output, own->answer))
            fail_msg("no '%s' in\n%s%s\nfor\n%s", own->answer, run.output, run.message, own->text);
        if (own->warning)
            assert_contains(run.warnings, own->warning);
        else
            assert_string_equal(run.warnings, "");
    }
}

/* The same answer however an editor saved the file. */
static inline void expect_saved_forms(const char *format, const char *text, const char *answer) {
    static const char *const filters[] = {"cat",
                                          "sed 's/$/\\r/'",
                                          "tr '\\n' '\\r'",
                                          "sed '1s/^/\\xef\\xbb\\xbf/'",
                                          "iconv -f UTF-8 -t UTF-16",
                                          "sed 's/$/  /;G'",
                                          "sed 's/  */\\t/g'",
                                          "tr A-Z a-z",
                                          "head -c -1"};
    const char *path = scratch_file("sample", text, strlen(text));
    for (size_t i = 0; i < LENGTH(filters); i++) {
        Run run = run_shell("%s <%s >$T/saved.%s && polycert solve $T/saved.%s", filters[i], path,
                            format, format);
        if (!strstr(run.output, answer))
            fail_msg("after %s: %s%s", filters[i], run.output, run.message);
    }
}

#endif
