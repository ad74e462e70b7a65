#include "tests/support/harness.h"

#include <stdlib.h>
#include <sys/wait.h>

#include "certs/factories.h"
#include "checker/embed/session.h"
#include "oracle/domain/domain.h"

/* Keeps a string reachable until the program ends. */
static const char *kept(char *string) {
    static struct Node {
        char *string;
        struct Node *next;
    } * all;
    struct Node *node = malloc(sizeof *node);
    assert_non_null(node);
    *node = (struct Node){string, all};
    all = node;
    return all->string;
}

typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
} Capture;

static void capture_open(Capture *capture) {
    capture->stream = open_memstream(&capture->bytes, &capture->length);
    assert_non_null(capture->stream);
}

static const char *capture_close(Capture *capture) {
    assert_int_equal(fclose(capture->stream), 0);
    return kept(capture->bytes);
}

static const char *format_list(const char *format, va_list arguments) {
    Capture capture;
    capture_open(&capture);
    (void)vfprintf(capture.stream, format, arguments);
    return capture_close(&capture);
}

const char *formatted(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_list(format, arguments);
    va_end(arguments);
    return text;
}

typedef struct {
    Session *session;
    Capture output, warnings;
} Bench;

static void on_result(void *self, const polycert_result *result) {
    (void)fputs(result->text, ((Bench *)self)->output.stream);
}

static void on_warning(void *self, const char *message) {
    (void)fprintf(((Bench *)self)->warnings.stream, "%s\n", message);
}

static void bench_open(Bench *bench, const char *job, Setup setup) {
    Demands demands = setup.settings.demands;
    const char *format = setup.format ? setup.format : "poly";
    capture_open(&bench->output);
    capture_open(&bench->warnings);
    bench->session = polycert_checker_new(&(polycert_check_options){.exact = demands.exact,
                                                                    .bound = demands.bound,
                                                                    .iis = demands.iis,
                                                                    .relax = setup.relax,
                                                                    .json = setup.json,
                                                                    .points = setup.points,
                                                                    .limits = setup.limits,
                                                                    .on_result = on_result,
                                                                    .on_warning = on_warning,
                                                                    .self = bench});
    assert_non_null(bench->session);
    polycert_checker_read_buffer(bench->session, formatted("job.%s", format), format, job,
                                 strlen(job));
}

static Run bench_close(Bench *bench) {
    Run run = {bench->session->context.status, capture_close(&bench->output),
               formatted("%s", bench->session->context.message), capture_close(&bench->warnings)};
    polycert_checker_free(bench->session);
    return run;
}

static Run run_oracle(const char *job, Setup setup, bool checking) {
    Bench bench;
    Capture certificate;
    Recorder recorder;
    Pair pair;
    Domain domain;
    bench_open(&bench, job, setup);
    capture_open(&certificate);
    recorder_init(&recorder, certificate.stream, NULL);
    pair_init(&pair, polycert_checker_factory(bench.session), recorder_factory(&recorder));
    domain_init(&domain, &bench.session->job,
                checking ? pair_factory(&pair) : recorder_factory(&recorder), setup.settings);
    if (domain_prove_job(&domain) == POLYCERT_OK)
        assert_int_equal(recorder_finish(&recorder), POLYCERT_OK);
    pair_clear(&pair);
    recorder_clear(&recorder);
    Run run = bench_close(&bench);
    run.certificate = capture_close(&certificate);
    run.counts = domain.prover.counts;
    return run;
}

Run run_prove(const char *job, Setup setup) {
    return run_oracle(job, setup, false);
}

Run run_check(const char *job, const char *certificate, Setup setup) {
    Bench bench;
    bench_open(&bench, job, setup);
    polycert_checker_replay_buffer(bench.session, "cert", certificate, strlen(certificate));
    return bench_close(&bench);
}

Run run_job(const char *job, Setup setup) {
    Run run = run_oracle(job, setup, true);
    if (run.status == POLYCERT_OK) {
        Run replayed = run_check(job, run.certificate, setup);
        assert_string_equal(replayed.message, "");
        assert_string_equal(replayed.output, run.output);
    }
    return run;
}

const char *solved(const char *job, Setup setup) {
    Run run = run_job(job, setup);
    if (run.status != POLYCERT_OK)
        fail_msg("%s\nin the job\n%s", run.message, job);
    return run.output;
}

/* NOLINTBEGIN(cert-env33-c): running commands is the purpose */
static void remove_scratch(void) {
    if (system("rm -rf \"$T\"") != 0)
        perror("removing the temporary folder");
}

static const char *scratch_folder(void) {
    static const char *folder;
    if (!folder) {
        const char *parent = getenv("TMPDIR");
        folder = mkdtemp((char *)formatted("%s/polycert-test-XXXXXX", parent ? parent : "/tmp"));
        assert_non_null(folder);
        assert_int_equal(setenv("T", formatted("%s", folder), 1), 0);
        assert_int_equal(atexit(remove_scratch), 0);
    }
    return folder;
}

Run run_shell(const char *format, ...) {
    const char *folder = scratch_folder();
    va_list arguments;
    va_start(arguments, format);
    int status = system(
        formatted("(%s\n) </dev/null >\"$T/.out\" 2>\"$T/.err\"", format_list(format, arguments)));
    va_end(arguments);
    return (Run){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                 read_whole_file(formatted("%s/.out", folder)),
                 read_whole_file(formatted("%s/.err", folder))};
}
/* NOLINTEND(cert-env33-c) */

const char *scratch_file(const char *name, const char *bytes, size_t length) {
    const char *path = formatted("%s/%s", scratch_folder(), name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *read_whole_file(const char *path) {
    Capture capture;
    capture_open(&capture);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    char buffer[4096];
    for (size_t count; (count = fread(buffer, 1, sizeof buffer, file));)
        assert_int_equal(fwrite(buffer, 1, count, capture.stream), count);
    assert_int_equal(fclose(file), 0);
    return capture_close(&capture);
}

long random_between(uint64_t *seed, long low, long high) {
    Prover generator = {.random = *seed};
    uint64_t value = prover_random(&generator);
    *seed = generator.random;
    return low + (long)(value % (uint64_t)(high - low + 1));
}

void assert_contains_at(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part)) {
        print_error("\"%s\" is not in\n%s\n", part, text);
        _fail(file, line);
    }
}
