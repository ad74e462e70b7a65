/* A checker inside another program: verifies a certificate, and reads the results as numbers.
 *     cc embed.c $(pkg-config --cflags --libs polycert-check)
 *     polycert prove JOB | ./a.out JOB */
#include <polycert-check.h>

static void show(void *self, const polycert_result *result) {
    const polycert_checker *checker = *(polycert_checker **)self;
    static const char *const relations[] = {"=", ">=", ">"};
    printf("line %zu, %s, %s\n", result->line, result->operation,
           result->exact ? "exact" : "sound");
    mpz_t number;
    mpz_init(number);
    for (size_t row = 0; row < result->row_count; row++) {
        polycert_int_get(number, polycert_result_coefficient(result, row, 0));
        gmp_printf("  %Zd", number);
        for (size_t k = 1; k <= polycert_checker_variable_count(checker); k++) {
            polycert_int_get(number, polycert_result_coefficient(result, row, k));
            if (mpz_sgn(number) != 0)
                gmp_printf(" %+Zd*%s", number, polycert_checker_variable_name(checker, k));
        }
        printf(" %s 0\n", relations[polycert_result_relation(result, row)]);
    }
    mpz_clear(number);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        (void)fprintf(stderr, "usage: %s JOB < CERTIFICATE\n", argv[0]);
        return POLYCERT_BAD_INPUT;
    }
    polycert_checker *checker = NULL;
    polycert_check_options options = {.on_result = show, .self = &checker};
    checker = polycert_checker_new(&options);
    if (!checker)
        return POLYCERT_LIMIT;
    polycert_checker_read_file(checker, argv[1], NULL); /* a failure here comes back below */
    polycert_status status = polycert_checker_replay_stream(checker, "certificate", stdin);
    if (status != POLYCERT_OK)
        (void)fprintf(stderr, "%s\n", polycert_checker_message(checker));
    polycert_checker_free(checker);
    return (int)status;
}
