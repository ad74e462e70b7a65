/* The factories of certs/, as the public header gives them out. */
#include <stdlib.h>

#include "certs/factories.h"
#include "oracle/polycert.h"

typedef enum { KIND_NULL, KIND_PAIR, KIND_RECORDER } Kind;

typedef struct {
    polycert_factory table;
    Kind kind;
    union {
        Handle counter;
        Pair pair;
        Recorder recorder;
    };
} Owned;

static Owned *owned_new(Kind kind) {
    Owned *owned = calloc(1, sizeof *owned);
    if (owned)
        owned->kind = kind;
    return owned;
}

polycert_factory *polycert_null_new(void) {
    Owned *owned = owned_new(KIND_NULL);
    if (owned)
        owned->table = null_factory(&owned->counter);
    return (polycert_factory *)owned;
}

polycert_factory *polycert_pair_new(const polycert_factory *first, const polycert_factory *second) {
    Owned *owned = first && second ? owned_new(KIND_PAIR) : NULL;
    if (owned) {
        pair_init(&owned->pair, *first, *second);
        owned->table = pair_factory(&owned->pair);
    }
    return (polycert_factory *)owned;
}

polycert_factory *polycert_recorder_new(FILE *job, FILE *certificate) {
    Owned *owned = certificate ? owned_new(KIND_RECORDER) : NULL;
    if (owned) {
        recorder_init(&owned->recorder, certificate, job);
        owned->table = recorder_factory(&owned->recorder);
    }
    return (polycert_factory *)owned;
}

/* The caller may close the streams next, so nothing more is written to them. */
polycert_status polycert_recorder_finish(polycert_factory *recorder) {
    Owned *owned = (Owned *)recorder;
    if (!owned || owned->kind != KIND_RECORDER)
        return POLYCERT_BAD_INPUT;
    Status status = recorder_finish(&owned->recorder);
    owned->recorder.job = NULL;
    if (status == POLYCERT_OK)
        context_record(&owned->recorder.context, POLYCERT_BAD_INPUT, "the recording is finished");
    return status;
}

void polycert_factory_free(polycert_factory *factory) {
    Owned *owned = (Owned *)factory;
    if (owned && owned->kind == KIND_PAIR)
        pair_clear(&owned->pair);
    else if (owned && owned->kind == KIND_RECORDER)
        recorder_clear(&owned->recorder);
    free(owned);
}
