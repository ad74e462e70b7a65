/* Any bytes as a job, in the format that the environment variable FUZZ_FORMAT names. */
#include "checker/report/problem.h"
#include "tests/fuzz/fuzz.h"

static void show_problem(void *argument) {
    Printer *printer = &((Session *)argument)->reporter.printer;
    printer_reset(printer);
    print_problem(printer);
}

static void on_warning(void *self UNUSED, const char *message) {
    insist(strncmp(message, "job:", 4) == 0, "a warning has no place", message);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Session *session = polycert_checker_new(&(polycert_check_options){
        .relax = size % 2, .no_load = true, .limits = FUZZ_LIMITS, .on_warning = on_warning});
    Status status = polycert_checker_read_buffer(session, "job", getenv("FUZZ_FORMAT"),
                                                 (const char *)data, size);
    const char *message = polycert_checker_message(session);
    bool located = strncmp(message, "job:", 4) == 0 && message[4] >= '1' && message[4] <= '9';
    insist(status != POLYCERT_REJECTED, "a reader gave the status of a bad certificate", message);
    insist(status != POLYCERT_BAD_INPUT || located, "an error has no file and line", message);
    insist(status != POLYCERT_LIMIT || strstr(message, "--max-"), "a limit has no name", message);
    context_run(&session->context, show_problem, session);
    polycert_checker_free(session);
    return 0;
}
