/* SMT-LIB 2.6 scripts in QF_LRA and QF_NRA. Each check-sat becomes one statement, whose formula is
 * the conjunction of what is asserted there. */
#include "checker/readers/formats.h"
#include "checker/readers/number.h"
#include "checker/readers/smt_terms.h"

/* `repeats` levels of the assertion stack, pushed at the same place. */
typedef struct {
    size_t repeats, assertions, globals;
} Level;

typedef struct {
    Script script;
    Source *source;
    Job *job;
    ARRAY(Level) levels;
    bool checked; /* nothing has changed since the last check-sat */
    bool exited;
} Commands;

static void declare(Commands *commands, const Node *name, const Node *sort) {
    bool boolean = smt_sort(&commands->script, sort);
    size_t variable = job_variable(commands->job, name->name.text, name->name.length);
    Meaning meaning = meaning_variable(&commands->script.meanings, variable, boolean);
    smt_declare(&commands->script, name, (Binding){.meaning = meaning, .variable = variable});
}

static void declare_const(Commands *commands, const Node *head) {
    declare(commands, head->next, head->next->next);
}

static void declare_fun(Commands *commands, const Node *head) {
    const Node *parameters = head->next->next;
    if (parameters->kind != NODE_LIST)
        source_expected(commands->source, parameters->at, "()");
    if (parameters->count)
        source_fail(commands->source, parameters->at,
                    "'%.*s' has arguments, and uninterpreted functions are not supported",
                    NODE_TEXT(head->next));
    declare(commands, head->next, parameters->next);
}

static void define_fun(Commands *commands, const Node *head) {
    const Node *parameters = head->next->next;
    smt_define(&commands->script, head->next, parameters, parameters->next, parameters->next->next);
}

static void assert_term(Commands *commands, const Node *head) {
    Formula *formula = smt_term(&commands->script, head->next, true).formula;
    ARRAY_PUSH(commands->job->context, commands->script.meanings.assertions, formula);
}

static size_t level_count(Commands *commands, const Node *head) {
    const Node *number = head->next;
    if (!number)
        return 1;
    const char *at = number->at;
    if (number->kind != NODE_NUMBER || number->name.length > 9 ||
        memchr(at, '.', number->name.length))
        source_expected(commands->source, at, "a number of levels");
    return (size_t)int_small(number_read(commands->source, &at).numerator);
}

static void push(Commands *commands, const Node *head) {
    Level level = {level_count(commands, head), commands->script.meanings.assertions.count,
                   commands->script.globals.bindings.count};
    if (level.repeats)
        ARRAY_PUSH(commands->job->context, commands->levels, level);
}

static void pop(Commands *commands, const Node *head) {
    Script *script = &commands->script;
    for (size_t left = level_count(commands, head); left > 0;) {
        if (!commands->levels.count)
            source_fail(commands->source, head->at, "there are more pops than pushes");
        Level *level = &commands->levels.items[commands->levels.count - 1];
        size_t taken = left < level->repeats ? left : level->repeats;
        left -= taken;
        level->repeats -= taken;
        commands->levels.count -= !level->repeats;
        script->meanings.assertions.count = level->assertions;
        scope_truncate(&script->globals, level->globals);
        script->meanings.epoch++;
    }
}

static void check_sat(Commands *commands, const Node *head) {
    const FormulaList *assertions = &commands->script.meanings.assertions;
    Formula *formula = job_junction(commands->job, ALL_OF, assertions->count, assertions->items);
    job_add(commands->job, (Statement){.operation = OP_CHECK_SAT,
                                       .line = source_line(commands->source, head->at),
                                       .formula = formula});
    commands->checked = true;
}

static void get_model(Commands *commands, const Node *head) {
    Job *job = commands->job;
    if (!commands->checked)
        source_fail(commands->source, head->at,
                    "get-model must follow check-sat, with no change to the assertions between");
    Statement *statement = &job->statements.items[job->statements.count - 1];
    const Scope *globals = &commands->script.globals;
    statement->variables = TAKE(&job->arena, size_t, globals->bindings.count);
    statement->booleans = TAKE(&job->arena, bool, globals->bindings.count);
    statement->variable_count = 0;
    for (size_t i = 0; i < globals->bindings.count; i++) {
        const Binding *binding = &globals->bindings.items[i];
        if (binding->variable) {
            statement->booleans[statement->variable_count] = binding->meaning.formula != NULL;
            statement->variables[statement->variable_count++] = binding->variable;
        }
    }
}

static void set_logic(Commands *commands, const Node *head) {
    const Node *logic = head->next;
    if (!node_is(logic, "QF_LRA") && !node_is(logic, "QF_NRA") && !node_is(logic, "QF_RDL") &&
        !node_is(logic, "ALL"))
        source_fail(commands->source, logic->at,
                    "the logic '%.*s' is not supported; use QF_LRA or QF_NRA", NODE_TEXT(logic));
}

static void set_info(Commands *commands, const Node *head) {
    if (head->next->kind != NODE_KEYWORD)
        source_expected(commands->source, head->next->at, "a keyword");
}

/* Only one standard option changes what a script means. */
static void set_option(Commands *commands, const Node *head) {
    const Node *option = head->next;
    set_info(commands, head);
    if (node_is(option->next, "false") || node_is(option, ":produce-models"))
        return;
    if (node_is(option, ":global-declarations") || node_is(option, ":global-decls"))
        source_fail(commands->source, option->at, "'%.*s' is not supported", NODE_TEXT(option));
    source_warn(commands->source, option->at, "the option '%.*s' has no effect", NODE_TEXT(option));
}

static void exit_script(Commands *commands, const Node *head) {
    (void)head;
    commands->exited = true;
}

static const struct {
    const char *name;
    void (*run)(Commands *, const Node *head);
    size_t least, most; /* arguments */
    bool changes;       /* the assertions or the names */
    const char *form;
} table[] = {
    {"assert", assert_term, 1, 1, true, "(assert term)"},
    {"declare-fun", declare_fun, 3, 3, true, "(declare-fun name () sort)"},
    {"declare-const", declare_const, 2, 2, true, "(declare-const name sort)"},
    {"define-fun", define_fun, 4, 4, true, "(define-fun name ((name sort) ...) sort term)"},
    {"push", push, 0, 1, true, "(push levels)"},
    {"pop", pop, 0, 1, true, "(pop levels)"},
    {"check-sat", check_sat, 0, 0, false, "(check-sat)"},
    {"get-model", get_model, 0, 0, false, "(get-model)"},
    {"set-logic", set_logic, 1, 1, false, "(set-logic name)"},
    {"set-info", set_info, 1, 2, false, "(set-info :keyword value)"},
    {"set-option", set_option, 1, 2, false, "(set-option :keyword value)"},
    {"exit", exit_script, 0, 0, false, "(exit)"},
};

static void run_command(Commands *commands, const Node *command) {
    const Node *head = command->first;
    if (!head || head->kind != NODE_SYMBOL)
        source_expected(commands->source, head ? head->at : command->at, "a command");
    for (size_t i = 0; i < LENGTH(table); i++) {
        if (!node_is(head, table[i].name))
            continue;
        if (command->count <= table[i].least || command->count - 1 > table[i].most)
            source_expected(commands->source, command->at, table[i].form);
        commands->checked &= !table[i].changes;
        table[i].run(commands, head);
        return;
    }
    source_fail(commands->source, head->at, "the command '%.*s' is not supported", NODE_TEXT(head));
}

void read_smt(Source *source, const Statement *load) {
    (void)load;
    Job *job = source->job;
    Commands commands = {.script = {.source = source,
                                    .meanings = meanings_new(job),
                                    .symbols = names_new(job->context)},
                         .source = source,
                         .job = job};
    size_t before = job->statements.count;
    const char *at = source->text;
    for (const Node *command = NULL; (command = smt_next_command(source, &at));) {
        if (commands.exited) {
            source_warn(source, command->at, "the script has ended with (exit) before this");
            break;
        }
        run_command(&commands, command);
    }
    if (job->statements.count == before)
        source_warn(source, source->text, "the script has no (check-sat)");
}
