# Tests, lints and generated bindings.

.PHONY: test test-rust test-simd test-hostile test-valgrind test-reference lint bindings

TOOL_CRATES := tools/bindings
BINDINGS := $(CARGO) run --quiet --manifest-path tools/bindings/Cargo.toml --
PYTHON_FILES = $(shell find benches tests tools docs -name '*.py' -not -path '*/target/*')
VENV := $(BUILD)/venv

test: test-rust

test-rust:
	@$(NEED) cargo cc g++ gfortran
	$(CARGO) test
	$(CARGO) test --quiet --lib --profile unoptimized

# The Rust tests again, on the narrower vector code.
test-simd:
	@$(NEED) cargo cc
	SHINAI_SIMD=avx2 $(CARGO) test --quiet --tests -- --skip examples_
	SHINAI_SIMD=portable $(CARGO) test --quiet --tests -- --skip examples_

# The optimiser may move arithmetic across a guard, or enlarge a stack frame. The deepest paths are
# rare, so the stack is 24 KB short of the 128 KB that the manual promises.
test-hostile: export SHINAI_HOSTILE_STACK = 106496
test-hostile:
	@$(NEED) cargo cc
	$(CARGO) test --quiet --release --test hostile
	SHINAI_SIMD=avx2 $(CARGO) test --quiet --release --test hostile
	SHINAI_SIMD=portable $(CARGO) test --quiet --release --test hostile

# The examples and the classic routines' tests again, under Valgrind.
test-valgrind:
	@$(NEED) cargo cc g++ gfortran valgrind
	SHINAI_VALGRIND=1 $(CARGO) test --quiet --test examples
	@$(MAKE) --no-print-directory test-legacy WITH_VALGRIND=1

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
