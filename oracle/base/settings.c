#include "oracle/base/settings.h"

#include <time.h>

const char *method_name(Method method) {
    static const char *const names[METHOD_COUNT] = {
        "auto",       "plp",      "fm",   "grow",      "turn",      "generators", "safebound",
        "errorbound", "float-fm", "coho", "intervals", "bernstein", "handelman"};
    return names[method];
}

Method method_named(const char *name) {
    Method method = METHOD_AUTO;
    while (method < METHOD_COUNT && strcmp(name, method_name(method)) != 0)
        method++;
    return method;
}

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
