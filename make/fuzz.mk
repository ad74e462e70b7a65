# libFuzzer under ASan and UBSan. `make fuzz` runs each target for FUZZ_SECONDS, and `make fuzz-mps`
# one of them. `make test` makes a short run from a fixed seed. `make fuzz-million` damages more
# than a million certificates, in a faster build without sanitizers.
TEST_PACKAGES += clang libclang-rt-dev
CHECKS += fuzz-short
FUZZ_SECONDS ?= 600
FUZZ_OPTIONS ?= -max_total_time=$(FUZZ_SECONDS)
FUZZ_TARGETS := $(addprefix fuzz-,damage certificate poly ine mps lp smt2)
FUZZERS := $(addprefix $(BUILD)/tests/fuzz/,damage certificate reader)

$(FUZZERS): %: %.o $(call objects,tests/fuzz/judge.c tests/support/stored.c) $(CHECKER_OBJECTS)
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ -lgmp

# Only the checker's branches steer the search.
$(BUILD)/checker/%.o: ALL_CFLAGS += $(STEERING)
link-fuzzers: $(FUZZERS)

fuzzers:
	@tools/need $(BUILD_PACKAGES) clang libclang-rt-dev
	$(MAKE) link-fuzzers BUILD=$(BUILD)/fuzz CC=clang CFLAGS="$(SANITIZE)" \
	    STEERING="-fsanitize=fuzzer-no-link -DARENA_CHUNK_WORDS=1"

$(FUZZ_TARGETS): fuzz-%: fuzzers
	@tests/fuzz/run $(BUILD)/fuzz $* $(FUZZ_OPTIONS)

fuzz: $(FUZZ_TARGETS)

fuzz-short:
	$(MAKE) fuzz FUZZ_OPTIONS="-seed=1 -runs=5000"

fuzz-million:
	$(MAKE) fuzz-damage BUILD=$(BUILD)/unsanitized SANITIZE=-O2 FUZZ_OPTIONS="-seed=1 -runs=3000000"

.PHONY: fuzz-million link-fuzzers fuzzers fuzz fuzz-short $(FUZZ_TARGETS)
