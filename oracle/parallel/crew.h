/* Threads that start when they are first needed, and stay for the next errand. */
#ifndef ORACLE_PARALLEL_CREW_H
#define ORACLE_PARALLEL_CREW_H

#include "oracle/base/prover.h"

typedef struct Crew Crew;

typedef struct Errand {
    void (*run)(void *argument);
    void *argument;
    _Atomic bool done;
    struct Errand *next;
} Errand;

/* Runs body(argument) like context_run, with a crew in the prover's settings. No thread outlives
 * it. */
Status crew_run(Prover *prover, void (*body)(void *), void *argument);

/* How many cores have nothing to do. */
size_t crew_idle(Crew *crew);

/* Some thread may run the errand, until it is recalled. */
void crew_offer(Crew *crew, Errand *errand);

/* Takes the errand back if it has not begun, or else waits for its end. */
void crew_recall(Crew *crew, Errand *errand);

/* Runs `part` on pieces of the range up to `count`, on the cores that are idle. A piece starts at a
 * multiple of `grain`. `part` cannot fail, and the crew may be NULL. */
void crew_split(Crew *crew, size_t count, size_t grain, void *self,
                void (*part)(void *self, size_t first, size_t end));

#endif
