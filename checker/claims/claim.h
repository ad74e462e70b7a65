/* What the files of this folder share. */
#ifndef CHECKER_CLAIMS_CLAIM_H
#define CHECKER_CLAIMS_CLAIM_H

#include "checker/claims/checker.h"

/* Each kind of statement sets its premises and phase when it opens, and then takes steps. */
void operator_open(Checker *checker);
void operator_step(Checker *checker, const Step *step);
void query_open(Checker *checker);
void query_step(Checker *checker, const Step *step);
void parametric_open(Checker *checker);
void parametric_step(Checker *checker, const Step *step);

/* The converse of any operator but reduce, in checker/exactness. The step returns true when it
 * ends. */
void converse_open(Checker *checker);
bool converse_step(Checker *checker, const Step *step);

bool claim_hides(const Claim *claim, Monomial variable);

static inline void expect(const Checker *checker, bool condition, const char *otherwise) {
    require(checker->context, condition, otherwise);
}

_Noreturn void refuse_step(const Checker *checker);

/* Starts a new scope with these premises. */
void claim_assume(Checker *checker, Formula *first, Formula *second);

/* Closes a query and reports it. */
void claim_report(Checker *checker, Outcome outcome, bool exact);

/* The conjunction of the rows, which it borrows. */
Formula *claim_all(Checker *checker, size_t count, Formula **rows);

/* An atom that lasts for the statement. */
Formula *claim_atom(Checker *checker, FormulaKind relation, Poly poly);

bool claim_holds(Checker *checker, Formula *formula, Point point, bool closed);

/* Evidence that several kinds of statement take. */
Point step_point(Checker *checker, const Step *step, bool direction);
Formula *step_theorem(Checker *checker, const Step *step);
Formula *step_row(Checker *checker, const Step *step); /* a linear atom in the listed variables */
void take_absurdity(Checker *checker, const Step *step);
void take_point(Checker *checker, const Step *step);
void take_ray(Checker *checker, const Step *step);
void take_witness(Checker *checker, const Step *step, Formula *rows);
void take_goals(Checker *checker, const Step *step);

/* The run of rows that a `keep` step names. */
Formula *step_kept_rows(Checker *checker, const Step *step, Formula *const sets[2], size_t *which);

#endif
