#include "checker/report/explain.h"

#include "checker/report/printer.h"

/* A fact as a combination of rows that the user wrote, or that a nonlinear rule made. */
typedef struct {
    const Formula *formula;
    Handle row;           /* itself, if it is such a row */
    size_t count;         /* of shares; 0 for such a row */
    struct Share *shares; /* by increasing row */
    const char *name;     /* of such a row, or of the conjunction or case that holds it */
    size_t case_count;    /* of a join */
    Handle *cases;
    bool used;
} Reason;

typedef struct Share {
    Handle row;
    Fraction times;
} Share;

struct Explainer {
    Checker *checker;
    Printer printer;
    Style style;
    FILE *out;
    Arena arena;
    FormulaList atoms;
    const Statement *statement;
    Handle base;
    ARRAY(Reason) reasons; /* by handle, from the base */
    bool in_converse;
    size_t goals_met;
};

Explainer *explainer_new(Checker *checker, Style style, FILE *out) {
    Explainer *explainer = memory_resize(checker->context, NULL, 1, sizeof *explainer);
    *explainer = (Explainer){checker, printer_new(checker->job), style, out,
                             .arena = arena_new(checker->context)};
    return explainer;
}

void explain_step(void *self, const Step *step, Handle first) {
    (void)self, (void)step, (void)first;
}
