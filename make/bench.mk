# `make bench` runs every benchmark, one after another, and keeps the tables and plots in
# $(BUILD)/bench. Other files add to BENCHES and BENCH_PACKAGES.
BENCH_PACKAGES += $(BUILD_PACKAGES) libppl-dev g++ lrslib libcdd-tools normaliz python3-matplotlib time
BENCH = $(PYTHON) -B tests/bench/bench_$(1).py --bin $(BUILD)
PEER_PROGRAMS = $(BUILD)/ppl-job $(BUILD)/split-job

# FOLDERS names jobs to run in place of the seeded ones.
bench-polyhedra: all $(PEER_PROGRAMS)
	$(call BENCH,polyhedra) $(FOLDERS)

bench-curves: all $(PEER_PROGRAMS)
	$(call BENCH,curves) $(BUILD)/bench/curves.svg

bench-scale: all
	$(call BENCH,scale)

bench-exact: all
	$(call BENCH,exact)

bench: SHELL = /bin/bash -o pipefail
bench:
	@tools/need $(sort $(BENCH_PACKAGES))
	$(MAKE) -j$(JOBS) all $(PEER_PROGRAMS)
	@mkdir -p $(BUILD)/bench
	$(MAKE) -s -j1 bench-polyhedra $(if $(FOLDERS),,bench-curves bench-scale bench-exact $(BENCHES)) | tee $(BUILD)/bench/tables.md

.PHONY: bench bench-polyhedra bench-curves bench-scale bench-exact
