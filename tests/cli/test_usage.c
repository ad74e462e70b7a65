/* Command lines: what they accept, and the exit status and message of each mistake. */
#include <string.h>

#include "tests/support/harness.h"

#define JOB " examples/shadow.ine"

TEST(both_programs_have_help_and_a_version) {
    static const char *const programs[] = {"polycert", "polycert-check"};
    for (size_t i = 0; i < LENGTH(programs); i++) {
        Run help = run_shell("%s --help", programs[i]);
        assert_int_equal(help.status, 0);
        assert_contains(help.output, formatted("Usage: %s ", programs[i]));
        assert_string_equal(run_shell("%s -h", programs[i]).output, help.output);
        assert_string_equal(run_shell("%s --version", programs[i]).output,
                            formatted("%s " POLYCERT_VERSION "\n", programs[i]));
    }
}

TEST(every_route_gives_the_same_result) {
    static const char *const commands[] = {
        "polycert prove" JOB " | polycert-check" JOB,
        "polycert prove -o -" JOB " | polycert-check" JOB " -",
        "polycert prove" JOB " -o $T/c && polycert-check" JOB " $T/c",
        "polycert solve" JOB " -o $T/d >/dev/null && polycert-check" JOB " $T/d",
        "cat" JOB " | polycert-check --input-format ine - $T/c",
        "cat" JOB " | polycert solve --input-format=INE -",
        "cp" JOB " $T/job.txt && polycert solve --input-format ine $T/job.txt",
        "cp" JOB " $T/-JOB.INE && cd $T && polycert solve -- -JOB.INE",
        "polycert --threads 2 --time-limit 1000 --max-memory=1G solve --method fm" JOB,
    };
    const char *expected = run_shell("polycert solve" JOB).output;
    assert_contains(expected, "2*x1 + 2*x2 <= 7");
    for (size_t i = 0; i < LENGTH(commands); i++) {
        Run run = run_shell("%s", commands[i]);
        assert_string_equal(run.message, "");
        assert_string_equal(run.output, expected);
        assert_int_equal(run.status, 0);
    }
}

TEST(mistakes_exit_with_2) {
    static const char *const mistakes[][2] = {
        {"polycert", "give a command"},
        {"polycert" JOB, "try: polycert solve" JOB},
        {"polycert slove" JOB, "there is no command 'slove'"},
        {"polycert solve", "solve needs a job"},
        {"polycert solve" JOB JOB, "too many arguments"},
        {"polycert solve a b c d e", "too many arguments"},
        {"polycert solve --jsn" JOB, "there is no option --jsn"},
        {"polycert solve --json=1" JOB, "--json takes no value"},
        {"polycert solve" JOB " --threads", "--threads takes a value"},
        {"polycert solve --threads -1" JOB, "--threads takes a whole number above 0, not '-1'"},
        {"polycert solve --max-memory 1GB" JOB, "--max-memory takes a whole number"},
        {"polycert solve --max-bits 99999999999999999999" JOB, "--max-bits takes a whole number"},
        {"polycert solve --time-limit 1,5" JOB, "--time-limit takes seconds"},
        {"polycert solve --time-limit nan" JOB, "--time-limit takes seconds"},
        {"polycert solve --method magic" JOB, "the methods are auto plp fm"},
        {"polycert solve --format xml" JOB, "give one of --json, --format text and --format ine"},
        {"polycert solve --json --format ine" JOB, "give one of --json"},
        {"polycert solve --no-proof" JOB, "--no-proof is for prove"},
        {"polycert solve --axes x1,x2" JOB, "--axes is for plot"},
        {"polycert prove --explain" JOB, "--explain is for solve and polycert-check"},
        {"polycert export" JOB, "export needs --to with one of: "},
        {"polycert solve missing.poly", "missing.poly: cannot open: No such file"},
        {"polycert solve examples", "examples: cannot read: Is a directory"},
        {"polycert solve Makefile", "Makefile: unknown format"},
        {"polycert solve -", "--input-format"},
        {"polycert prove" JOB " -o $T/missing/c", "missing/c: cannot write: No such file"},
        {"polycert-check", "give a job"},
        {"polycert-check" JOB " missing.cert", "missing.cert: cannot open"},
        {"polycert-check --input-format ine -", "cannot both come from standard input"},
    };
    for (size_t i = 0; i < LENGTH(mistakes); i++) {
        Run run = run_shell("%s", mistakes[i][0]);
        assert_contains(run.message, mistakes[i][1]);
        assert_string_equal(run.output, "");
        assert_int_equal(run.status, 2);
    }
}

TEST(a_limit_exits_with_3_and_names_its_option) {
    Run run = run_shell("echo 'P := { x <= 1e999 }' | polycert solve --max-bits 99 "
                        "--input-format poly -");
    assert_int_equal(run.status, 3);
    assert_contains(run.message, "--max-bits");
}

TEST(exact_rejects_a_certificate_that_falls_short) {
    Run run = run_shell("polycert prove" JOB " | polycert-check --exact" JOB);
    assert_int_equal(run.status, 1);
    assert_contains(run.message, "polycert prove needs --exact too");
    run = run_shell("polycert prove --exact" JOB " | polycert-check --exact" JOB);
    assert_int_equal(run.status, 0);
    assert_contains(run.output, "# exact");
}

TEST(a_job_without_results_gets_a_warning) {
    Run run = run_shell("polycert solve --input-format poly -");
    assert_int_equal(run.status, 0);
    assert_contains(run.message, "warning: the job prints nothing and asks nothing");
}

TEST(the_problem_as_parsed_is_the_same_job) {
    Run run =
        run_shell("polycert-check --show-problem" JOB " | polycert solve --input-format poly -");
    assert_string_equal(run.output, run_shell("polycert solve" JOB).output);
}

TEST(stats_leave_the_certificate_alone) {
    Run run = run_shell("polycert prove --stats" JOB);
    assert_string_equal(run.output, run_shell("polycert prove" JOB).output);
    assert_contains(run.message, "searching: project");
    assert_contains(run.message, "exact fall-backs");
    assert_contains(run.message, formatted(" %zu\n", strlen(run.output)));
    run = run_shell("polycert prove --no-proof" JOB);
    assert_int_equal(run.status, 0);
    assert_string_equal(run.output, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_programs_have_help_and_a_version),
        cmocka_unit_test(every_route_gives_the_same_result),
        cmocka_unit_test(mistakes_exit_with_2),
        cmocka_unit_test(a_limit_exits_with_3_and_names_its_option),
        cmocka_unit_test(exact_rejects_a_certificate_that_falls_short),
        cmocka_unit_test(a_job_without_results_gets_a_warning),
        cmocka_unit_test(the_problem_as_parsed_is_the_same_job),
        cmocka_unit_test(stats_leave_the_certificate_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
