/* Several processes on one job. Every rank follows the whole job and does its share of each wave,
 * and then they exchange their answers. They stay in step because the oracle is deterministic. */
#ifndef ORACLE_PARALLEL_RANKS_H
#define ORACLE_PARALLEL_RANKS_H

#include "oracle/parallel/wave.h"

typedef struct {
    size_t count;
    uint64_t *words;
} Parcel;

typedef struct Ranks {
    size_t own, count;
    /* Returns every rank's parcel, in the arena. Ends the process unless all give the same
     * `stamp`, which says how far they have come. */
    Parcel *(*exchange)(Arena *arena, uint64_t stamp, Parcel parcel);
} Ranks;

/* Rank r has the tasks r, r + count, and so on. */
void ranks_run(Prover *prover, Wave wave);

#endif
