/* Watches a run: the time limit, Ctrl-C, progress on a terminal, and --stats. A run that needs none
 * of these pays for none. */
#ifndef ORACLE_CLI_WATCH_H
#define ORACLE_CLI_WATCH_H

#include "oracle/cli/commands.h"

/* Starts the clock, before the job is read, and sets the invocation's deadline and progress. */
void watch_start(Invocation *invocation);

/* Proves the whole job to the factory. */
Status watch_prove(Job *job, polycert_factory factory, Settings settings);

/* The work is done: from here on the time limit does not interrupt it. */
void watch_stop(void);

/* Prints the figures, under --stats. `work` says what the factory did; `bytes` is the size of the
 * certificate, or 0 if none was written. */
void watch_report(const char *work, size_t bytes);

#endif
