/* Results as text, as JSON lines, or as cdd/lrs files. */
#ifndef CHECKER_REPORT_REPORT_H
#define CHECKER_REPORT_REPORT_H

#include "checker/claims/result.h"
#include "checker/report/printer.h"

typedef enum { STYLE_TEXT, STYLE_JSON, STYLE_INE } Style;

typedef struct {
    Printer printer;
    Style style;
    bool with_points; /* show optimal points, rays and counterexamples */
    Text held;        /* the first half of a range */
    bool unchecked;   /* the results come from the library's oracle, and have no grade */
} Reporter;

Reporter reporter_new(Job *job, Style style, bool with_points);

/* The lines for a result, valid until the next call. The first half of a range gives none. */
Text *reporter_format(Reporter *reporter, const Result *result);

/* The styles. Each adds to the printer's text. */
void report_text(Reporter *reporter, const Result *result);
void report_json(Reporter *reporter, const Result *result);
void report_ine(Reporter *reporter, const Result *result);

/* The model of a check-sat, if the script asks for it. */
void report_model_text(Printer *printer, const Result *result);
void report_model_json(Printer *printer, const Result *result);

/* "infeasible", "optimal", "bounded", "unbounded"; or "unsat", "sat", "unknown". */
const char *result_status(const Result *result);

/* Whether the point lies only in the closure of the set. */
static inline bool result_is_limit(const Result *result) {
    return result->outcome == OPTIMAL && !result->reached;
}

static inline const char *result_grade(const Reporter *reporter, const Result *result) {
    return reporter->unchecked ? "unchecked" : result->exact ? "exact" : "sound";
}

#endif
