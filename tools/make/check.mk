# Tests, lints and generated bindings.

.PHONY: test test-rust test-reference lint bindings

TOOL_CRATES := tools/bindings
BINDINGS := $(CARGO) run --quiet --manifest-path tools/bindings/Cargo.toml --
PYTHON_FILES = $(shell find benches tests tools docs -name '*.py' -not -path '*/target/*')
VENV := $(BUILD)/venv

test: test-rust

# The examples run under Valgrind once; the narrower vector code gets every other test again.
test-rust:
	@$(NEED) cargo cc g++ gfortran valgrind
	$(CARGO) test
	SHINAI_SIMD=avx2 $(CARGO) test --quiet --tests -- --skip examples_
	SHINAI_SIMD=portable $(CARGO) test --quiet --tests -- --skip examples_

# Published values on data that may not be redistributed: see data/README.md.
test-reference:
	@test -d "$(REFERENCE_DATA)" || { echo "usage: make $@ REFERENCE_DATA=directory" >&2; exit 2; }
	SHINAI_REFERENCE_DATA=$(abspath $(REFERENCE_DATA)) $(CARGO) test --tests -- --ignored reference_

bindings:
	$(BINDINGS)

lint: $(VENV)/bin/ruff $(VENV)/bin/mypy
	$(BINDINGS) --check
	$(VENV)/bin/python tools/layers.py
	for crate in . $(TOOL_CRATES); do \
	    $(CARGO) fmt --check --manifest-path $$crate/Cargo.toml && \
	    $(CARGO) clippy --quiet --all-targets --manifest-path $$crate/Cargo.toml -- -D warnings || exit; \
	done
	$(if $(PYTHON_FILES),$(VENV)/bin/ruff check $(PYTHON_FILES))
	$(if $(filter-out tests/%,$(PYTHON_FILES)),$(VENV)/bin/mypy --strict --ignore-missing-imports $(filter-out tests/%,$(PYTHON_FILES)))

$(VENV)/bin/python:
	@$(NEED) python3 venv
	python3 -m venv $(VENV)

$(VENV)/bin/ruff $(VENV)/bin/mypy: | $(VENV)/bin/python
	$(VENV)/bin/pip install --quiet $(@F) numpy
