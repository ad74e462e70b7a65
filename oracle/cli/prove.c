/* solve and prove: the same oracle, against different factories. */
#include "certs/factories.h"
#include "oracle/cli/commands.h"
#include "oracle/cli/output.h"
#include "oracle/cli/watch.h"

static void run_unrecorded(Session *session, polycert_factory factory, Settings settings,
                           const char *work) {
    watch_prove(&session->job, factory, settings);
    watch_stop();
    watch_report(work, 0);
}

/* With `checking`, each step goes to the kernel before it is written. */
static void record(Invocation *invocation, Session *session, Settings settings, bool checking) {
    Context *context = &session->context;
    Output output = output_open(invocation);
    Recorder recorder;
    Pair pair;
    recorder_init(&recorder, output.stream, NULL);
    pair_init(&pair, polycert_checker_factory(session), recorder_factory(&recorder));
    watch_prove(&session->job, checking ? pair_factory(&pair) : recorder_factory(&recorder),
                settings);
    if (context->status == POLYCERT_OK && recorder_finish(&recorder) != POLYCERT_OK)
        context_record(context, recorder.context.status, "%s", recorder.context.message);
    watch_stop();
    output_close(&output, context);
    watch_report(checking ? "checking and writing" : "writing", recorder.written);
    pair_clear(&pair);
    recorder_clear(&recorder);
}

Status command_solve(Invocation *invocation) {
    Settings settings = invocation_settings(invocation);
    Session *session = program_start(&invocation->line, invocation->line.arguments[1]);
    if (invocation->output)
        record(invocation, session, settings, true);
    else
        run_unrecorded(session, polycert_checker_factory(session), settings, "checking");
    return program_finish(&invocation->line, session);
}

Status command_follow(Invocation *invocation) {
    invocation->no_proof = true;
    invocation->line.explain = false;
    return command_prove(invocation);
}

Status command_prove(Invocation *invocation) {
    Settings settings = invocation_settings(invocation);
    Session *session = program_start(&invocation->line, invocation->line.arguments[1]);
    Handle counter = 0;
    if (invocation->no_proof)
        run_unrecorded(session, null_factory(&counter), settings, "counting steps");
    else
        record(invocation, session, settings, false);
    return program_finish(&invocation->line, session);
}
