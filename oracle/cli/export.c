/* export: a verified run, written for another checker. Without a certificate the job is solved. */
#include <errno.h>

#include "certs/vipr.h"
#include "oracle/cli/commands.h"
#include "oracle/cli/output.h"
#include "oracle/domain/domain.h"

/* `start` runs once the job is read; it may set the session's observer and the checker's report.
 * `finish` gets what it returned, once every statement is verified. Both may fail the context. */
typedef struct {
    const char *name;
    void *(*start)(Session *session, FILE *out);
    void (*finish)(void *self);
} Exporter;

static const Exporter exporters[] = {
    {"vipr", vipr_start, vipr_finish},
};

typedef struct {
    const Exporter *exporter;
    Session *session;
    Output output;
    void *self;
} Export;

static const Exporter *choose_exporter(const Invocation *invocation) {
    char names[128] = "";
    for (size_t i = 0; i < LENGTH(exporters); i++) {
        if (invocation->to && strcmp(invocation->to, exporters[i].name) == 0)
            return &exporters[i];
        (void)snprintf(names + strlen(names), sizeof names - strlen(names), " %s",
                       exporters[i].name);
    }
    usage_fail(&invocation->line, "export needs --to with one of:%s", names);
}

static FILE *open_certificate(const CommandLine *line) {
    const char *path = line->arguments[2];
    bool piped = strcmp(path, "-") == 0;
    if (piped && strcmp(line->arguments[1], "-") == 0)
        usage_fail(line, "the job and the certificate cannot both come from standard input");
    FILE *certificate = piped ? stdin : fopen(path, "rb");
    if (!certificate)
        usage_fail(line, "%s: cannot open: %s", path, strerror(errno));
    return certificate;
}

static void start(void *argument) {
    Export *export = argument;
    export->session->checker.report = NULL;
    export->self = export->exporter->start(export->session, export->output.stream);
}

static void verify(const CommandLine *line, Session *session, FILE *certificate,
                   Settings settings) {
    if (certificate) {
        polycert_checker_replay_stream(
            session, certificate == stdin ? "certificate" : line->arguments[2], certificate);
        return;
    }
    Domain domain;
    domain_init(&domain, &session->job, polycert_checker_factory(session), settings);
    domain_prove_job(&domain);
}

Status command_export(Invocation *invocation) {
    CommandLine *line = &invocation->line;
    Settings settings = invocation_settings(invocation);
    Export export = {choose_exporter(invocation)};
    if (line->explain || invocation->no_proof)
        usage_fail(line, "export takes neither --explain nor --no-proof");
    FILE *certificate = line->argument_count > 2 ? open_certificate(line) : NULL;
    export.session = program_start(line, line->arguments[1]);
    Context *context = &export.session->context;
    if (!output_open(&export.output, invocation->output))
        usage_fail(line, "%s: cannot write: %s", invocation->output, strerror(errno));
    if (context_run(context, start, &export) == POLYCERT_OK)
        verify(line, export.session, certificate, settings);
    if (certificate)
        (void)fclose(certificate);
    context_run(context, export.exporter->finish, export.self);
    bool written = fflush(export.output.stream) == 0 && !ferror(export.output.stream);
    written &= output_close(&export.output, written && context->status == POLYCERT_OK);
    if (!written && invocation->output && context->status == POLYCERT_OK)
        context_record(context, POLYCERT_BAD_INPUT, "%s: cannot write: %s", invocation->output,
                       strerror(errno));
    return program_finish(line, export.session);
}
