/* A chapter is a run of statements that reads no polyhedron from before it, and whose polyhedra
 * nothing after it reads. Chapters can be proved side by side. */
#ifndef ORACLE_DOMAIN_CHAPTERS_H
#define ORACLE_DOMAIN_CHAPTERS_H

#include "oracle/domain/domain.h"

/* Proves the whole job. The factory gets the same steps as it would one statement at a time, and
 * must number the facts of a statement consecutively. *open is the statement that it is on. */
void prove_chapters(Domain *domain, const Statement **open);

#endif
