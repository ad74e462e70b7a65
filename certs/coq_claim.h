/* The type `claim` of spec/coq/Claims.v. Each is written twice: as data, and as the statement that
 * the data means. Coq checks that the two agree. */
#ifndef CERTS_COQ_CLAIM_H
#define CERTS_COQ_CLAIM_H

#include "checker/readers/job.h"
#include "checker/report/text.h"

/* Each is next to its denial. */
typedef enum {
    COQ_LESS,
    COQ_AT_LEAST,
    COQ_GREATER,
    COQ_AT_MOST,
    COQ_EQUAL,
    COQ_DIFFERENT,
    COQ_AND,
    COQ_OR
} CoqForm;

typedef struct CoqClaim {
    CoqForm form;
    bool reversed; /* an equation whose atom is right - left = 0 */
    Expression left, right;
    size_t count;
    struct CoqClaim *parts;
} CoqClaim;

typedef struct {
    Job *job;
    Arena arena;
    ARRAY(Monomial) variables; /* those written in statements since this was last emptied */
    ARRAY(bool) is_listed;     /* by monomial: it is one of them */
} CoqWriter;

/* The claim that a formula holds, or with `denied` that it does not. */
CoqClaim coq_claim(CoqWriter *writer, const Formula *formula, bool denied);

void coq_write_data(CoqWriter *writer, Text *text, const CoqClaim *claim);

/* `gap` stands between the parts of a junction, after the connective. */
void coq_write_statement(CoqWriter *writer, Text *text, const CoqClaim *claim, const char *gap);

/* The user's name if Coq can take it, and otherwise a new one. Returns whether it is the user's. */
bool coq_write_variable(const CoqWriter *writer, Text *text, Monomial variable);

/* A variable's number, which is negative for a primed one. */
void coq_write_index(Text *text, Monomial variable);

/* Text that can neither end a comment nor start one. */
void coq_write_remark(Text *text, const char *remark);

#endif
