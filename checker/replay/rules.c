/* What is the same about a step in every factory. */
#include "checker/base/integer.h"

const char *polycert_rule_name(polycert_rule rule) {
    static const char *const names[] = {
        [POLYCERT_SUM] = "sum",           [POLYCERT_WEAKEN] = "weaken",
        [POLYCERT_MERGE] = "merge",       [POLYCERT_PRODUCT] = "product",
        [POLYCERT_MULTIPLE] = "multiple", [POLYCERT_SQUARE] = "square",
        [POLYCERT_PARTS] = "parts",       [POLYCERT_CASES] = "cases",
        [POLYCERT_SPLIT] = "split",       [POLYCERT_JOIN] = "join",
        [POLYCERT_FORGET] = "forget",     [POLYCERT_ROWS] = "rows",
        [POLYCERT_KEEP] = "keep",         [POLYCERT_STATE] = "state",
        [POLYCERT_EMPTY] = "empty",       [POLYCERT_POINT] = "point",
        [POLYCERT_LIMIT_POINT] = "limit", [POLYCERT_RAY] = "ray",
        [POLYCERT_BOUND] = "bound",       [POLYCERT_WITNESS] = "witness",
        [POLYCERT_CONFLICT] = "conflict", [POLYCERT_CONVERSE] = "converse",
        [POLYCERT_SHADOW] = "shadow",     [POLYCERT_GENERATORS] = "generators",
        [POLYCERT_LIFT] = "lift",         [POLYCERT_UNKNOWN] = "unknown",
        [POLYCERT_DONE] = "done"};
    return (size_t)rule < LENGTH(names) ? names[rule] : NULL;
}

size_t polycert_step_yield(const polycert_step *step) {
    switch (step->rule) {
    case POLYCERT_PARTS:
    case POLYCERT_CASES:
        return step->number_count ? (size_t)int_small(step->numbers[step->number_count - 1]) : 0;
    case POLYCERT_SPLIT:
        return 2;
    case POLYCERT_STATE:
        return 1;
    case POLYCERT_CONFLICT:
    case POLYCERT_CONVERSE:
    case POLYCERT_BOUND:
        return POLYCERT_OPENING_FACTS;
    default:
        return step->rule < POLYCERT_FORGET;
    }
}
