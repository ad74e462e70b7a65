#include "checker/cli/program.h"

#include <errno.h>
#include <stdlib.h>

#include "checker/report/explain.h"
#include "checker/report/problem.h"

static void print_result(void *self, const polycert_result *result) {
    (void)self;
    (void)fputs(result->text, stdout);
}

static void print_warning(void *self, const char *message) {
    (void)fprintf(stderr, "%s: %s\n", ((const CommandLine *)self)->program, message);
}

static Style choose_style(const CommandLine *line) {
    if (!line->format)
        return line->check.json ? STYLE_JSON : STYLE_TEXT;
    static const char *const names[] = {
        [STYLE_TEXT] = "text", [STYLE_JSON] = "json", [STYLE_INE] = "ine"};
    for (size_t style = 0; style < LENGTH(names); style++)
        if (strcmp(line->format, names[style]) == 0 && (!line->check.json || style == STYLE_JSON))
            return (Style)style;
    usage_fail(line, "give one of --json, --format text and --format ine");
}

static void show_problem(void *argument) {
    Session *session = argument;
    Printer *printer = &session->reporter.printer;
    printer_reset(printer);
    print_problem(printer);
    (void)fputs(text_string(&printer->text), stdout);
}

static void start_explaining(void *argument) {
    Session *session = argument;
    session->observe = explain_step;
    session->observe_self = explainer_new(&session->checker, session->reporter.style, stdout);
}

Session *program_start(CommandLine *line, const char *job_path) {
    Style style = choose_style(line);
    line->check.on_result = print_result;
    line->check.on_warning = print_warning;
    line->check.self = line;
    Session *session = polycert_checker_new(&line->check);
    if (!session) {
        print_warning(line, "out of memory");
        exit(POLYCERT_LIMIT);
    }
    session->reporter.style = style;
    session->reporter.with_points = line->check.points || line->explain;
    polycert_checker_read_file(session, job_path, line->input_format);
    if (line->show_problem)
        context_run(&session->context, show_problem, session);
    if (line->explain)
        context_run(&session->context, start_explaining, session);
    if (line->show_problem || session->context.status != POLYCERT_OK)
        exit((int)program_finish(line, session));
    return session;
}

FILE *program_open_certificate(const CommandLine *line, const char *job_path, const char *path) {
    bool piped = strcmp(path, "-") == 0;
    if (piped && !line->show_problem && strcmp(job_path, "-") == 0)
        usage_fail(line, "the job and the certificate cannot both come from standard input");
    FILE *certificate = piped ? stdin : fopen(path, "rb");
    if (!certificate)
        usage_fail(line, "%s: cannot open: %s", path, strerror(errno));
    return certificate;
}

void program_replay(Session *session, const char *path, FILE *certificate) {
    polycert_checker_replay_stream(session, certificate == stdin ? "certificate" : path,
                                   certificate);
    (void)fclose(certificate);
}

Status program_finish(const CommandLine *line, Session *session) {
    Status status = session ? session->context.status : POLYCERT_OK;
    if (session && line->explain && session->observe_self)
        explainer_finish(session->observe_self);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        (void)fprintf(stderr, "%s: cannot write the output: %s\n", line->program, strerror(errno));
        status = status == POLYCERT_OK ? POLYCERT_BAD_INPUT : status;
    }
    if (session && session->context.status != POLYCERT_OK)
        (void)fprintf(stderr, "%s: %s%s\n", line->program,
                      status == POLYCERT_REJECTED ? "rejected: " : "", session->context.message);
#ifdef __SANITIZE_ADDRESS__ /* otherwise leaving it to the system is faster */
    polycert_checker_free(session);
#endif
    return status;
}
