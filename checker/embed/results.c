/* Results as the public header shows them. */
#include "checker/embed/session.h"

_Static_assert((int)POLYCERT_UNDECIDED == UNDECIDED && (int)POLYCERT_GT == POSITIVE,
               "the public enumerations mirror the internal ones");

ResultView result_view(const Result *result, const char *text) {
    return (ResultView){{.operation = operation_name(result->statement->operation),
                         .line = result->statement->line,
                         .outcome = (polycert_outcome)result->outcome,
                         .exact = result->exact,
                         .numerator = result->value.numerator,
                         .denominator = result->value.denominator,
                         .reached = result->reached,
                         .row_count = result->set->count,
                         .text = text},
                        result};
}

static const Result *inner(const polycert_result *result) {
    return ((const ResultView *)result)->result;
}

polycert_relation polycert_result_relation(const polycert_result *result, size_t row) {
    return row < result->row_count ? (polycert_relation)inner(result)->set->parts[row]->kind
                                   : POLYCERT_EQ;
}

polycert_int polycert_result_coefficient(const polycert_result *result, size_t row,
                                         size_t variable) {
    Poly poly = row < result->row_count ? inner(result)->set->parts[row]->poly : (Poly){0};
    for (size_t i = 0; i < poly.count; i++)
        if (poly.terms[i].monomial / 4 == variable)
            return poly.terms[i].coefficient;
    return INT(0);
}

polycert_int polycert_result_coordinate(const polycert_result *result, size_t variable) {
    Point point = inner(result)->point;
    return variable < point.count ? point.values[variable] : INT(0);
}
