/* The answer to a query without a kernel: it is read off the claims on their way to the factory. */
#ifndef ORACLE_LIBRARY_LISTENER_H
#define ORACLE_LIBRARY_LISTENER_H

#include "checker/claims/checker.h"

typedef struct {
    Job *job;
    polycert_factory next;
    Arena arena; /* holds the result */
    Result result;
    bool covering; /* a parametric problem's regions are all given */
    FormulaList rows;
    size_t region_start; /* among those rows */
    ARRAY(Region) regions;
} Listener;

Listener listener_new(Job *job, polycert_factory next);
polycert_factory listener_factory(Listener *listener);

/* Forgets the last result. The caller fills in the new one's set. */
void listener_open(Listener *listener, const Statement *statement);

#endif
