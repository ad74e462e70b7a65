#include <errno.h>

#include "checker/cli/program.h"

static const char usage[] =
    "Usage: polycert-check [OPTION]... JOB [CERT]\n"
    "Rebuild the results of JOB from the certificate CERT (default: standard input) in exact\n"
    "arithmetic, and print them. JOB is a .poly, .ine, .ext, .mps, .lp or .smt2 file.\n";

int main(int argc, char **argv) {
    CommandLine line = {.program = "polycert-check"};
    command_line_parse(&line, usage, (OptionTable){0}, argc, argv);
    if (line.argument_count < 1 || line.argument_count > 2)
        usage_fail(&line, "give a job, and perhaps a certificate");
    const char *path = line.argument_count == 2 ? line.arguments[1] : "-";
    bool piped = strcmp(path, "-") == 0;
    if (piped && !line.show_problem && strcmp(line.arguments[0], "-") == 0)
        usage_fail(&line, "the job and the certificate cannot both come from standard input");
    FILE *certificate = piped ? stdin : fopen(path, "rb");
    if (!certificate)
        usage_fail(&line, "%s: cannot open: %s", path, strerror(errno));
    Session *session = program_start(&line, line.arguments[0]);
    polycert_checker_replay_stream(session, piped ? "certificate" : path, certificate);
    (void)fclose(certificate);
    return (int)program_finish(&line, session);
}
