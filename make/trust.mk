# The evidence behind spec/trust.md.
LINTS += lint-budgets
LINT_PACKAGES += python3

lint-budgets:
	tools/count-trusted

.PHONY: lint-budgets
