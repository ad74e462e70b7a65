/* What a polycert_checker holds. The programs build on it too. */
#ifndef CHECKER_EMBED_SESSION_H
#define CHECKER_EMBED_SESSION_H

#include "checker/polycert-check.h"
#include "checker/replay/replay.h"
#include "checker/report/report.h"

typedef struct polycert_checker {
    Context context;
    Job job;
    Checker checker;
    Reporter reporter;
    polycert_check_options options;
    Observer *observe; /* sees every step, from a certificate or through the factory */
    void *observe_self;
    size_t steps; /* taken through the factory */
    size_t lines; /* added to the job through the factory */
} Session;

/* A public result is the first member of one of these. */
typedef struct {
    polycert_result shown;
    const Result *result;
} ResultView;

ResultView result_view(const Result *result, const char *text);

#endif
