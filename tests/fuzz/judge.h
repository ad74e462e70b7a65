/* Replays any certificate for a stored job, and aborts if a result that it gives is false. */
#ifndef TESTS_FUZZ_JUDGE_H
#define TESTS_FUZZ_JUDGE_H

#include "tests/support/stored.h"

/* Returns whether the certificate was accepted. */
bool judge_certificate(size_t stored_case, const char *bytes, size_t length);

/* How many distinct results differed from the stored ones, and so were tested at points. */
size_t judged_results(void);

/* False if the pair was seen before, and for a few that were not. */
bool is_new_text(size_t number, const char *text);

#endif
