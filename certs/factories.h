/* Factories other than the kernel. Each is embedded in its owner and lends out a table. */
#ifndef CERTS_FACTORIES_H
#define CERTS_FACTORIES_H

#include "checker/kernel/kernel.h"
#include "checker/report/text.h"

/* Makes no proof: it only counts handles. */
polycert_factory null_factory(Handle *counter);

/* Writes a certificate and, if `job` is not NULL, the statements that arrive as text. */
typedef struct {
    Context context;
    FILE *certificate, *job;
    Text text; /* not yet written */
    Handle next;
    size_t written; /* bytes of certificate */
    const Step *step;
    Step before; /* the last step, if it was a long sum */
    Arena arena; /* holds that */
} Recorder;

void recorder_init(Recorder *recorder, FILE *certificate, FILE *job);
polycert_factory recorder_factory(Recorder *recorder);

/* Ends the certificate and flushes it. */
Status recorder_finish(Recorder *recorder);
void recorder_clear(Recorder *recorder);

/* Passes each call to two factories, in order. Its handles stand for pairs of theirs. */
typedef struct {
    Context context;
    polycert_factory sides[2];
    Handle base; /* of the first pair in the table; the table lasts for one statement */
    ARRAY(Handle) handles, facts;
} Pair;

void pair_init(Pair *pair, polycert_factory first, polycert_factory second);
polycert_factory pair_factory(Pair *pair);
void pair_clear(Pair *pair);

#endif
