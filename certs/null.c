#include "certs/factories.h"

static Status advance(Handle *counter, size_t count, Handle *made) {
    *made = *counter;
    *counter += count;
    return POLYCERT_OK;
}

static Status skip_begin(void *self, const char *text, Handle *made) {
    (void)text;
    return advance(self, POLYCERT_OPENING_FACTS, made);
}

static Status skip_step(void *self, const Step *step, Handle *made) {
    return advance(self, polycert_step_yield(step), made);
}

static const char *no_message(void *self) {
    (void)self;
    return "";
}

polycert_factory null_factory(Handle *counter) {
    return (polycert_factory){counter, skip_begin, skip_step, skip_step, no_message};
}
