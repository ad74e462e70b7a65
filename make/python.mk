# pytest runs each tests/*/test_*.py, and `make check-python ONLY=docs` those whose name has that
# word. flake8 reads all Python; mypy reads the source.
TEST_PACKAGES += python3-pytest python3-numpy
CHECKS += check-python
LINT_PACKAGES += flake8 mypy
LINTS += lint-python
SHARED_LIBRARY = $(BUILD)/lib/libpolycert.so.$(VERSION)

check-python: all $(SHARED_LIBRARY)
	PATH="$(abspath $(BUILD)):$$PATH" PYTHONPATH="$(CURDIR)/python" \
	    POLYCERT_LIBRARY="$(abspath $(SHARED_LIBRARY))" \
	    $(PYTHON) -m pytest -q -p no:cacheprovider $(if $(ONLY),-k $(ONLY)) $(wildcard tests/*/test_*.py)

lint-python:
	$(PYTHON) -m flake8 --jobs 1 .
	$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy python/polycert tools $(wildcard examples/*.py)

.PHONY: check-python lint-python
