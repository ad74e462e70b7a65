/* Each allocation fails in turn. The linker sends the checker's calls through this file. */
#include "tests/support/harness.h"
#include "tests/support/stored.h"

#include <string.h>

void *__real_realloc(void *memory, size_t size);
void *__real_calloc(size_t count, size_t size);

static long until_failure; /* none fails once this is 0 */

static bool fails(void) {
    return until_failure > 0 && --until_failure == 0;
}

void *__wrap_realloc(void *memory, size_t size) {
    return fails() ? NULL : __real_realloc(memory, size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails() ? NULL : __real_calloc(count, size);
}

static void expect_next_result(void *self, const polycert_result *result) {
    const char **rest = self;
    assert_memory_equal(*rest, result->text, strlen(result->text));
    *rest += strlen(result->text);
}

/* Returns whether there were that many allocations. */
static bool fail_allocation(const Stored *stored, long number) {
    const char *rest = stored->output;
    polycert_check_options options = stored->options;
    options.on_result = expect_next_result;
    options.self = &rest;
    FILE *stream = fmemopen(stored->certificate, strlen(stored->certificate), "rb");
    assert_non_null(stream);
    until_failure = number;
    polycert_checker *checker = stored_checker(stored, &options);
    polycert_status status =
        checker ? polycert_checker_replay_stream(checker, "cert", stream) : POLYCERT_LIMIT;
    bool failed = until_failure == 0;
    until_failure = 0;
    assert_int_equal(status, failed ? POLYCERT_LIMIT : POLYCERT_OK);
    if (!failed)
        assert_string_equal(rest, "");
    else if (checker)
        assert_contains(polycert_checker_message(checker), "out of memory");
    polycert_checker_free(checker);
    assert_int_equal(fclose(stream), 0);
    return failed;
}

TEST(any_allocation_may_fail) {
    size_t count = 0;
    for (const Stored *stored = stored_cases(&count); count-- > 0; stored++) {
        long number = 1;
        while (fail_allocation(stored, number))
            number++;
        assert_true(number > 10);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
