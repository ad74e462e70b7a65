/* A factory of one's own: it counts the steps of each kind that a projection takes.
 *     cc factory.c $(pkg-config --cflags --libs polycert) */
#include <polycert.h>

typedef struct {
    polycert_handle next; /* any numbering will do, if the facts of one step are consecutive */
    size_t uses[POLYCERT_DONE + 1];
} Tally;

static polycert_status begin(void *self, const char *text, polycert_handle *made) {
    Tally *tally = self;
    if (text)
        puts(text);
    *made = tally->next;
    tally->next += POLYCERT_OPENING_FACTS;
    return POLYCERT_OK;
}

static polycert_status count(void *self, const polycert_step *step, polycert_handle *made) {
    Tally *tally = self;
    tally->uses[step->rule]++;
    *made = tally->next;
    tally->next += polycert_step_yield(step);
    return POLYCERT_OK;
}

static const char *message(void *self) {
    (void)self;
    return "counting cannot fail";
}

int main(void) {
    Tally tally = {0};
    polycert_factory factory = {&tally, begin, count, count, message};
    polycert_context *context = polycert_context_new(&(polycert_options){.factory = &factory});
    polycert_polyhedron *wedge = polycert_parse(context, "0 <= x <= z, 0 <= y <= 1 - z");
    const polycert_result *shadow = polycert_print(polycert_eliminate(wedge, "z"));
    (void)fputs(shadow ? shadow->text : polycert_context_message(context), stdout);
    for (polycert_rule rule = POLYCERT_SUM; rule <= POLYCERT_DONE; rule++)
        if (tally.uses[rule])
            printf("%s: %zu\n", polycert_rule_name(rule), tally.uses[rule]);
    polycert_status status = polycert_context_status(context);
    polycert_context_free(context);
    return (int)status;
}
