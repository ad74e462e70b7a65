# flake8 on all Python; mypy on the source.
LINT_PACKAGES += flake8 mypy
LINTS += lint-python

lint-python:
	$(PYTHON) -m flake8 --jobs 1 .
	$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy tools

.PHONY: lint-python
