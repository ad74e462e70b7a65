/* A loop analyser. It proves the assertion in section 1.1 of Marechal's thesis, "New Algorithmics
 * for Polyhedral Calculus via Parametric Linear Programming", and records the analysis.
 *     cc analyser.c $(pkg-config --cflags --libs polycert)
 *     ./a.out loop.poly loop.cert && polycert-check loop.poly loop.cert */
#include <polycert.h>

/* assume(before); while (test) body; assert(after); with `done` for the failed test on integers */
typedef struct {
    const char *before, *test, *body, *done, *after;
} Loop;

static polycert_polyhedron *run_body(const Loop *loop, const polycert_polyhedron *head) {
    polycert_polyhedron *entered = polycert_guard(head, loop->test);
    polycert_polyhedron *next = polycert_assign(entered, loop->body);
    polycert_free(entered);
    return next;
}

/* Widens until the body leads back into the set, which is then an inductive invariant. */
static polycert_polyhedron *find_invariant(polycert_context *context, const Loop *loop) {
    polycert_polyhedron *head = polycert_parse(context, loop->before);
    while (head) {
        polycert_polyhedron *next = run_body(loop, head);
        bool stable = polycert_holds(polycert_subset(next, head));
        polycert_polyhedron *wider = stable ? NULL : polycert_widen(head, next);
        polycert_free(next);
        if (stable)
            break;
        polycert_free(head);
        head = wider;
    }
    return head;
}

static bool analyse(const Loop *loop, const polycert_factory *recorder) {
    polycert_context *context = polycert_context_new(&(polycert_options){.factory = recorder});
    polycert_polyhedron *invariant = find_invariant(context, loop);
    const polycert_result *rows = polycert_print(invariant);
    if (rows)
        printf("invariant: %s", rows->text);
    bool proved =
        polycert_holds(polycert_entails(polycert_guard(invariant, loop->done), loop->after));
    if (polycert_context_status(context) != POLYCERT_OK)
        (void)fprintf(stderr, "%s\n", polycert_context_message(context));
    printf("%s is %s\n", loop->after, proved ? "proved" : "not proved");
    polycert_context_free(context);
    return proved;
}

int main(int argc, char **argv) {
    static const Loop loop = {.before = "0 <= x <= 10, y = x, i = 0",
                              .test = "i <= 99",
                              .body = "x := x + 1, y := y + 1, i := i + 1",
                              .done = "i >= 100",
                              .after = "x = y"};
    FILE *job = argc == 3 ? fopen(argv[1], "w") : NULL;
    FILE *certificate = job ? fopen(argv[2], "w") : NULL;
    polycert_factory *recorder = polycert_recorder_new(job, certificate);
    if (!recorder)
        (void)fprintf(stderr, "usage: %s JOB CERTIFICATE, two files to write\n", argv[0]);
    bool done =
        recorder && analyse(&loop, recorder) && polycert_recorder_finish(recorder) == POLYCERT_OK;
    polycert_factory_free(recorder);
    done &= job && fclose(job) == 0;
    done &= certificate && fclose(certificate) == 0;
    return !done;
}
