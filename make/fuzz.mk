# libFuzzer under ASan and UBSan. `make fuzz` runs each target for FUZZ_SECONDS, and `make fuzz-mps`
# one of them. `make test` makes a short run from a fixed seed. `make fuzz-million` damages more
# than a million certificates, in a faster build without sanitizers.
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
	    STEERING="-fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth -DARENA_CHUNK_WORDS=1"

$(FUZZ_TARGETS): fuzz-%: fuzzers
	@tests/fuzz/run $(BUILD)/fuzz $* $(FUZZ_OPTIONS)

fuzz: $(FUZZ_TARGETS)

# The same inputs each time: compared values include addresses, and reloading goes by the clock.
fuzz-short:
	$(MAKE) fuzz FUZZ_OPTIONS="-seed=1 -runs=5000 -use_cmp=0 -use_memmem=0 -reload=0"

fuzz-million:
	$(MAKE) fuzz-damage BUILD=$(BUILD)/unsanitized SANITIZE=-O2 FUZZ_OPTIONS="-seed=1 -runs=3000000"

.PHONY: fuzz-million link-fuzzers fuzzers fuzz fuzz-short $(FUZZ_TARGETS)
