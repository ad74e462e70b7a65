/* Exactness certificates. Their goals and generators come in an order that the checker decides, so
 * the oracle runs a checker of its own beside the factory, the *mirror*, and reads them there. */
#ifndef ORACLE_DOMAIN_CONVERSE_CONVERSE_H
#define ORACLE_DOMAIN_CONVERSE_CONVERSE_H

#include "oracle/domain/domain.h"

/* Before each statement begins. The first call puts the mirror in front of the factory. */
void mirror_follow(Domain *domain, const Statement *statement);
const Checker *mirror_checker(const Domain *domain);

/* After the rows of an operator's result: everything up to `done`. */
void prove_converse(Domain *domain);

/* After the regions of a parametric problem: that they cover the parameters. Ends the statement. */
void prove_coverage(Domain *domain);

/* The parts of prove_converse. */
void prove_hull_strictness(Domain *domain);
void prove_lifts(Domain *domain);
bool prove_lifts_sparsely(Domain *domain); /* after `generators`; false if the goals are small */

/* What both ways of lifting share. A strict goal is closed over a generator that has no margin. */
FormulaKind lifted_relation(Arena *arena, const Claim *claim, const Formula *goal, Poly generator);
void send_lift(Prover *prover, const System *fibre, const Int *point);

/* The rows as one open system that is not empty, in all their variables and those of `others`,
 * which may be NULL. Their proofs count from `first`. */
System system_of_rows(Domain *domain, const Formula *rows, Handle first, const Formula *others);

#endif
