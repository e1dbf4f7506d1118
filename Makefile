PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

.PHONY: audit prove test test-slow lint bench

audit: $(READY)
	$(BIN)/shifted-hooks audit

prove: $(READY)
	$(BIN)/shifted-hooks prove

test: $(READY)
	$(BIN)/pytest -n auto --dist worksteal

test-slow: $(READY)
	$(BIN)/pytest -n auto --dist worksteal -m slow

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m benchmarks

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
