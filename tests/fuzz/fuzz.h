/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdlib.h>

#include "checker/embed/session.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Low, so that inputs reach them, and so that an input which takes long has escaped them. */
#define FUZZ_LIMITS                                                                                \
    ((polycert_limits){.bits = 4096, .degree = 24, .terms = 4096, .nesting = 60, .memory = 2 << 20})

static inline void insist(bool condition, const char *otherwise, const char *detail) {
    if (!condition) {
        (void)fprintf(stderr, "%s\n%s\n", otherwise, detail);
        abort();
    }
}

#endif
