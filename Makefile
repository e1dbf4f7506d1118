PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
READY := .venv/ready
PYTEST := $(BIN)/pytest -n auto --dist worksteal
QUICK := tests/differential/engines/test_uncompiled.py tests/fast/test_counting.py
QUICK += tests/spec tests/reference tests/planted_bugs tests/audit/test_verdict_page.py
QUICK += tests/proofs/test_checker.py tests/proofs/test_theorems.py
QUICK += tests/shifted_hooks/test_command.py tests/shifted_hooks/test_trace.py spec reference
HARNESSES ?= reference
RELEASE ?= d7cd998
# The tests start hundreds of commands, and each would compile our source anew.
unexport PYTHONDONTWRITEBYTECODE
# Every command imports this clone, whatever else the caller's PYTHONPATH names.
export PYTHONPATH := $(CURDIR):$(CURDIR)/spec:$(CURDIR)/reference:$(CURDIR)/fast
PYTHONPATH := $(PYTHONPATH):$(CURDIR)/differential:$(CURDIR)/proofs:$(CURDIR)/audit:$(CURDIR)/tools

.PHONY: audit prove replay crosshair test test-quick test-slow coverage mutants lint docs bench bench-release
.PHONY: test-thorough test-long test-checker-long evaluate-proofs test-stage-3 current false-alarms

audit: $(INSTALLED)
	$(BIN)/shifted-hooks audit

prove: $(INSTALLED)
	$(BIN)/shifted-hooks prove

# cvc5 answers the queries of the proofs for all shapes again.
replay: $(READY)
	$(BIN)/python -m shifted_proofs.all_shapes.replay

# The proofs for all shapes on real inputs: each fact must be true, and each call agree with CPython.
evaluate-proofs: $(INSTALLED)
	$(BIN)/python -m shifted_proofs.evaluation.run

# CrossHair exits with 0 for "Not confirmed" too, so each line that it prints must be a confirmation.
crosshair: $(INSTALLED)
	@echo "crosshair check $(HARNESSES) --report_all"
	@{ SHIFTED_HOOKS_CONTRACTS=on $(BIN)/crosshair check $(HARNESSES) --report_all 2>&1 || echo failed; } \
	| awk '{ print } !/info: Confirmed over all paths/ { bad = 1 } END { exit bad || !NR }'

test: $(READY)
	$(PYTEST)

# Some tests of every layer. None of them compiles a kernel.
test-quick: $(READY)
	$(PYTEST) $(QUICK)

# Sage installs signal handlers of its own, so its tests get a process to themselves.
test-slow: $(READY)-algebra
	$(PYTEST) -m "slow and not current"
	$(BIN)/pytest -m algebra

test-thorough: $(READY)
	$(PYTEST) -m thorough

test-long: $(READY)
	$(PYTEST) -m differential --hypothesis-profile long

# The checker of the proofs for all shapes against CPython, on 25,000 new programs.
test-checker-long: $(READY)
	$(PYTEST) -m slow tests/proofs/test_generated_programs.py -k agrees --hypothesis-profile long --timeout 0

# A bug in each branch of SPLIT 3 and MERGE 3 must leave the bijection unproved.
test-stage-3: $(READY)
	$(PYTEST) -m stage_3

# Fails if a recorded result or a generated page is stale. `make docs` mends that.
current: $(READY)
	$(BIN)/pytest -m current

coverage: $(READY)
	$(BIN)/coverage erase
	$(BIN)/coverage run -m shifted_hooks audit --depth 4 --samples 20 --output /dev/null
	$(BIN)/coverage run -m pytest -q tests/spec tests/reference/test_reference.py tests/reference/test_contracts_run.py -k "not is_a_bijection"
	$(BIN)/coverage combine --quiet
	$(BIN)/coverage report

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# After any change to the code of spec, reference or the proofs. It proves only what is stale.
docs: $(READY)
	$(BIN)/python -m shifted_proofs.recorded
	$(BIN)/python -m shifted_proofs.graph
	$(BIN)/python -m shifted_audit.verified
	$(BIN)/python -m shifted_audit.reports.pages

mutants: $(READY)
	$(BIN)/python -m mutation

false-alarms: $(READY)
	$(BIN)/python tests/support/false_alarms.py

bench: $(READY)
	$(BIN)/python -m benchmarks

bench-release: $(READY)
	$(BIN)/python -m benchmarks.against_a_release $(RELEASE)

$(INSTALLED): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
	echo "shifted-hooks needs Python 3.11 or later, and $(PYTHON) is older or missing."; \
	echo "Install one and name it, as in: make $(MAKECMDGOALS) PYTHON=python3.12"; exit 1; }
	@$(PYTHON) -m venv .venv || { \
	echo "$(PYTHON) cannot make a virtual environment in .venv."; \
	echo "On Debian and Ubuntu, install the package python3-venv, and run make again."; exit 1; }
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

# With the tools for the tests.
$(READY): $(INSTALLED)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	@touch $@

# With Sage and SymPy too.
$(READY)-algebra: $(READY)
	$(BIN)/python -m pip install --quiet --editable ".[dev,algebra]"
	@touch $@
