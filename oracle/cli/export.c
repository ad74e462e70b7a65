/* export: a verified run, written for another checker. Without a certificate the job is solved. */
#include "certs/coq.h"
#include "certs/vipr.h"
#include "oracle/cli/commands.h"
#include "oracle/cli/output.h"
#include "oracle/cli/watch.h"

/* `start` runs once the job is read; it may set the session's observer and the checker's report.
 * `finish` gets what it returned, once every statement is verified. Both may fail the context. */
typedef struct {
    const char *name;
    void *(*start)(Session *session, FILE *out);
    void (*finish)(void *self);
} Exporter;

/* make/proofs.mk makes it from spec/coq. */
extern const char coq_library[];

static void *start_coq(Session *session, FILE *out) {
    return coq_start(session, out, coq_library);
}

static const Exporter exporters[] = {
    {"coq", start_coq, coq_finish},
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

static void start(void *argument) {
    Export *export = argument;
    export->session->checker.report = NULL;
    export->self = export->exporter->start(export->session, export->output.stream);
}

Status command_export(Invocation *invocation) {
    CommandLine *line = &invocation->line;
    Settings settings = invocation_settings(invocation);
    Export export = {choose_exporter(invocation)};
    const char *stored = line->argument_count > 2 ? line->arguments[2] : NULL;
    FILE *certificate = stored ? program_open_certificate(line, line->arguments[1], stored) : NULL;
    Session *session = export.session = program_start(line, line->arguments[1]);
    export.output = output_open(invocation);
    context_run(&session->context, start, &export);
    if (certificate)
        program_replay(session, stored, certificate);
    else if (session->context.status == POLYCERT_OK)
        watch_prove(&session->job, polycert_checker_factory(session), settings);
    context_run(&session->context, export.exporter->finish, export.self);
    watch_stop();
    output_close(&export.output, &session->context);
    watch_report("checking", 0);
    return program_finish(line, session);
}
