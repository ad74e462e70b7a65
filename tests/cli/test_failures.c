/* A run that is cut short never exits with 0, and never leaves half a file. */
#include <signal.h>
#include <string.h>

#include "tests/support/harness.h"

#define JOB " examples/shadow.ine"
#define ENDLESS " tests/cli/endless.poly"

static const char *const writers[] = {"prove", "solve", "plot", "export --to coq"};

/* $T/out is a folder whose one file is `file`. */
static void put_old_file(void) {
    assert_int_equal(run_shell("rm -rf $T/out && mkdir $T/out && echo old >$T/out/file").status, 0);
}

static void assert_only_old_file(void) {
    assert_string_equal(run_shell("ls -A $T/out && cat $T/out/file").output, "file\nold\n");
}

/* Signals the program once it has begun its file. */
static Run signalled(const char *command, int signal_number) {
    return run_shell("env --default-signal polycert %s" ENDLESS " -o $T/out/file &\n"
                     "while kill -0 $! && ! ls $T/out | grep -q part; do sleep 0.01; done\n"
                     "kill -%d $!; wait $!",
                     command, signal_number);
}

TEST(no_proper_prefix_of_a_certificate_is_accepted) {
    const char *job = "P := { 0 <= x <= 12, y <= x }\nmaximize y over P\n"
                      "Q := eliminate x from P\nprint Q\n";
    Run whole = run_job(job, (Setup){0});
    assert_int_equal(whole.status, POLYCERT_OK);
    for (int length = 0; whole.certificate[length + 1]; length++) {
        Run run = run_check(job, formatted("%.*s", length, whole.certificate), (Setup){0});
        assert_int_equal(run.status, POLYCERT_REJECTED);
        assert_memory_equal(run.output, whole.output, strlen(run.output));
    }
}

TEST(a_wrong_step_is_named_and_nothing_is_printed) {
    Run run = run_shell("polycert prove" JOB " | sed '3s/: /: -/' | polycert-check" JOB);
    assert_int_equal(run.status, 1);
    assert_string_equal(run.output, "");
    assert_contains(run.message, "project: certificate:3: sum: ");
}

TEST(a_killed_oracle_is_not_believed) {
    Run run = run_shell("(timeout --foreground -s KILL 0.2 polycert prove" ENDLESS
                        ") | polycert-check" ENDLESS);
    assert_int_equal(run.status, 1);
    assert_contains(run.message, "ends early");
    assert_null(strchr(run.output, '{'));
}

TEST(the_time_limit_keeps_earlier_results) {
    Run run = {.message = ""};
    for (int tenths = 2; tenths < 200 && !strstr(run.message, "eliminate"); tenths *= 2)
        run = run_shell("polycert solve --time-limit %de-1" ENDLESS, tenths);
    assert_int_equal(run.status, 3);
    assert_string_equal(run.output, "is_empty: false  # exact\n");
    assert_contains(run.message, "eliminate: the time limit (");
}

TEST(the_time_limit_leaves_the_old_file) {
    for (size_t i = 0; i < LENGTH(writers); i++) {
        put_old_file();
        assert_int_equal(
            run_shell("polycert %s --time-limit 0.2 -o $T/out/file" ENDLESS, writers[i]).status, 3);
        assert_only_old_file();
    }
}

TEST(a_signal_leaves_the_old_file) {
    static const char *const commands[] = {"prove", "solve --time-limit 1000", "plot"};
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < LENGTH(commands) * LENGTH(signals); i++) {
        put_old_file();
        assert_int_equal(signalled(commands[i / 3], signals[i % 3]).status, 128 + signals[i % 3]);
        assert_only_old_file();
    }
    signalled("prove", SIGKILL);
    assert_string_equal(run_shell("cat $T/out/file").output, "old\n");
}

TEST(a_failed_job_leaves_the_old_file) {
    for (size_t i = 0; i < LENGTH(writers); i++) {
        put_old_file();
        Run run = run_shell("printf '%%s\\n' 'P := { a <= 1 }' 'print P' 'parametric minimize a*x "
                            "over P for a' | polycert %s --input-format poly - -o $T/out/file",
                            writers[i]);
        assert_int_equal(run.status, 2);
        assert_only_old_file();
    }
}

TEST(a_file_that_cannot_grow_leaves_the_old_one) {
    for (size_t i = 0; i < LENGTH(writers); i++) {
        put_old_file();
        Run run = run_shell("(trap '' XFSZ; ulimit -f 0; polycert %s" JOB
                            " -o $T/out/file 2>&1; echo status $?) | cat",
                            writers[i]);
        assert_contains(run.output, "cannot write");
        assert_contains(run.output, "status 2");
        assert_only_old_file();
    }
}

TEST(output_that_is_lost_is_an_error) {
    static const char *const commands[] = {
        "polycert solve" JOB,         "polycert prove" JOB, "polycert plot" JOB,
        "polycert-check" JOB " $T/c", "polycert --help",    "polycert-check --show-problem" JOB};
    assert_int_equal(run_shell("mkfifo $T/pipe && polycert prove" JOB " -o $T/c").status, 0);
    const char *close_reader = "exec 3<>$T/pipe 4>$T/pipe 3<&-";
    for (size_t i = 0; i < LENGTH(commands); i++) {
        Run full = run_shell("%s >/dev/full", commands[i]);
        assert_int_equal(full.status, 2);
        assert_contains(full.message, "No space left");
        assert_int_equal(run_shell("%s >&-", commands[i]).status, 2);
        assert_int_equal(
            run_shell("%s; env --default-signal %s >&4", close_reader, commands[i]).status,
            128 + SIGPIPE);
        assert_int_equal(run_shell("%s; trap '' PIPE; %s >&4", close_reader, commands[i]).status,
                         2);
    }
    for (size_t i = 0; i < LENGTH(writers); i++)
        assert_int_equal(run_shell("polycert %s" JOB " -o /dev/full", writers[i]).status, 2);
}

TEST(the_job_is_never_overwritten) {
    Run run = run_shell("cp" JOB " $T/j.ine && ln -s j.ine $T/link && "
                        "polycert prove $T/j.ine -o $T/link");
    assert_int_equal(run.status, 2);
    assert_contains(run.message, "-o would overwrite the input");
    assert_int_equal(run_shell("cmp" JOB " $T/j.ine").status, 0);
}

TEST(a_replaced_file_keeps_its_mode_and_its_links) {
    put_old_file();
    Run run = run_shell("chmod 600 $T/out/file && ln -s file $T/out/link && polycert prove" JOB
                        " -o $T/out/link && cd $T/out && stat -c '%%a %%F' * && tail -n 1 file");
    assert_string_equal(run.output, "600 regular file\n777 symbolic link\nend\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_proper_prefix_of_a_certificate_is_accepted),
        cmocka_unit_test(a_wrong_step_is_named_and_nothing_is_printed),
        cmocka_unit_test(a_killed_oracle_is_not_believed),
        cmocka_unit_test(the_time_limit_keeps_earlier_results),
        cmocka_unit_test(the_time_limit_leaves_the_old_file),
        cmocka_unit_test(a_signal_leaves_the_old_file),
        cmocka_unit_test(a_failed_job_leaves_the_old_file),
        cmocka_unit_test(a_file_that_cannot_grow_leaves_the_old_one),
        cmocka_unit_test(output_that_is_lost_is_an_error),
        cmocka_unit_test(the_job_is_never_overwritten),
        cmocka_unit_test(a_replaced_file_keeps_its_mode_and_its_links),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
