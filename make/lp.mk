# Linear programs beside QSopt_ex and GLPK. LP_FOLDER names a folder of MPS files to run in place of
# the seeded ones.
BENCH_PACKAGES += python3 qsopt-ex glpk-utils
BENCHES += bench-lp

bench-lp: all
	$(PYTHON) tests/bench/bench_lp.py --bin $(BUILD) $(LP_FOLDER)

.PHONY: bench-lp
