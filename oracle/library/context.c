/* Contexts, their variables, and their failures. */
#include <stdlib.h>

#include "checker/readers/source.h"
#include "oracle/library/library.h"

static polycert_factory choose_factory(Library *library, const polycert_factory *given) {
    if (!library->kernel) {
        library->listener =
            listener_new(&library->job, given ? *given : null_factory(&library->counter));
        return listener_factory(&library->listener);
    }
    return given ? pair_factory(&library->pair) : polycert_checker_factory(library->kernel);
}

polycert_context *polycert_context_new(const polycert_options *options) {
    polycert_options given = options ? *options : (polycert_options){0};
    Library *library = calloc(1, sizeof *library);
    if (library && !given.unchecked)
        library->kernel = polycert_checker_new(
            &(polycert_check_options){.exact = given.exact, .limits = given.limits});
    if (!library || (!given.unchecked && !library->kernel)) {
        free(library);
        return NULL;
    }
    Context *context = &library->context;
    context_init(context, &given.limits);
    job_init(&library->job, context);
    pair_init(&library->pair, polycert_checker_factory(library->kernel),
              given.factory ? *given.factory : (polycert_factory){0});
    domain_init(
        &library->domain, &library->job, choose_factory(library, given.factory),
        (Settings){.demands.exact = given.exact, .threads = given.threads ? given.threads : 1});
    library->reporter =
        reporter_new(&library->job, given.json ? STYLE_JSON : STYLE_TEXT, given.points);
    library->reporter.unchecked = given.unchecked;
    library->arena = arena_new(context);
    library->line = library->sent = (Text){context};
    return library;
}

void polycert_context_free(polycert_context *context) {
    if (!context)
        return;
    polycert_checker_free(context->kernel);
    pair_clear(&context->pair);
    context_clear(&context->context);
    free(context);
}

polycert_status polycert_context_status(const polycert_context *context) {
    return context ? context->status : POLYCERT_LIMIT;
}

const char *polycert_context_message(const polycert_context *context) {
    return context ? context->message : "out of memory";
}

void library_note_failure(Library *library) {
    library->status = library->context.status;
    memcpy(library->message, library->context.message, sizeof library->message);
}

bool library_try(Library *library, void (*body)(void *), void *argument) {
    Context *context = &library->context;
    Job *job = &library->job;
    size_t variables = names_count(&job->variables);
    if (context->status != POLYCERT_OK)
        return false;
    if (context_run(context, body, argument) == POLYCERT_OK)
        return true;
    library_note_failure(library);
    if (context->status == POLYCERT_BAD_INPUT) {
        context->status = POLYCERT_OK;
        arena_clear(&job->scratch);
        names_truncate(&job->variables, variables);
        job->ring.variables = variables;
    }
    return false;
}

typedef struct {
    Job *job;
    const char *name;
    size_t number;
} Naming;

static void name_variable(void *argument) {
    Naming *naming = argument;
    const char *end = naming->name ? naming->name : "";
    while (printable_length(end))
        end += printable_length(end);
    if (!naming->name || *end || end == naming->name)
        context_fail(naming->job->context, POLYCERT_BAD_INPUT,
                     "the name of a variable must be printable UTF-8, and not empty");
    naming->number = job_variable(naming->job, naming->name, (size_t)(end - naming->name));
}

size_t polycert_variable(polycert_context *context, const char *name) {
    if (!context)
        return 0;
    Naming naming = {&context->job, name};
    return library_try(context, name_variable, &naming) ? naming.number : 0;
}

size_t polycert_variable_count(const polycert_context *context) {
    return context ? names_count(&context->job.variables) : 0;
}

const char *polycert_variable_name(const polycert_context *context, size_t variable) {
    return variable >= 1 && variable <= polycert_variable_count(context)
               ? names_text(&context->job.variables, variable)
               : NULL;
}
