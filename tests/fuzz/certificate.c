/* Any bytes as a certificate. The input starts with the path of a stored job, on a line of its
 * own; any other first line picks a job by its length. */
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/judge.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *bytes = (const char *)data;
    const char *end = size ? memchr(bytes, '\n', size) : NULL;
    if (!end)
        return 0;
    size_t count = 0;
    const Stored *cases = stored_cases(&count);
    size_t length = (size_t)(end - bytes);
    size_t chosen = length % count;
    for (size_t i = 0; i < count; i++)
        if (strlen(cases[i].path) == length && memcmp(cases[i].path, bytes, length) == 0)
            chosen = i;
    judge_certificate(chosen, end + 1, size - length - 1);
    return 0;
}
