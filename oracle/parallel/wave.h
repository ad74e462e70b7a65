/* The work queue. A wave is a list of independent tasks, which threads and ranks share out. The
 * answers are used in order, and a task knows nothing of who runs it, so that all that follows is
 * the same for any number of threads or ranks. */
#ifndef ORACLE_PARALLEL_WAVE_H
#define ORACLE_PARALLEL_WAVE_H

#include "oracle/base/prover.h"
#include "oracle/parallel/findings.h"

/* A task should take about 100 microseconds or more. `use` runs in the caller's thread while later
 * tasks are at work, so it must change nothing that they read. */
typedef struct {
    size_t count;
    void *self;
    /* `worker` has its own arena, context and random numbers, and no factory. */
    void (*work)(const void *self, size_t task, Prover *worker, Findings *findings);
    void (*use)(void *self, size_t task, Reply reply);
} Wave;

/* A task's failure becomes the prover's. */
void wave_run(Prover *prover, Wave wave);

/* How many threads would share so many tasks. */
size_t wave_threads(const Prover *prover, size_t count);

/* For tasks that take `size` of `count` items each. */
static inline size_t batch_count(size_t count, size_t size) {
    return (count + size - 1) / size;
}

static inline size_t batch_end(size_t task, size_t count, size_t size) {
    return (task + 1) * size < count ? (task + 1) * size : count;
}

/* The tasks `first`, `first` + `stride`, ... on this machine's threads. */
void wave_run_share(Prover *prover, Wave wave, size_t first, size_t stride);

#endif
