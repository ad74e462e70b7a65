/* --explain: the reason for each result, in terms of the user's rows. */
#ifndef CHECKER_REPORT_EXPLAIN_H
#define CHECKER_REPORT_EXPLAIN_H

#include "checker/replay/replay.h"
#include "checker/report/report.h"

typedef struct Explainer Explainer;

/* It lives in the checker's context. */
Explainer *explainer_new(Checker *checker, Style style, FILE *out);

/* Called after the checker has accepted each step. It has no say in what is accepted. */
Observer explain_step;

#endif
