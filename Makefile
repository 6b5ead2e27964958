PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint docs wheel install

demo: install
	@$(BIN)/crisismon demo

test: install
	$(BIN)/python -m pytest -n 2 --dist loadfile

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Rewrites what is generated: the reference pages and the catalogues' list of messages.
docs: install
	$(BIN)/python scripts/reference_pages.py
	$(BIN)/python scripts/catalogues.py

wheel: install
	PATH="$(CURDIR)/$(BIN):$$PATH" bash scripts/check_wheel.sh

install: .venv/.installed

.venv/.installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info < (3, 15) else "crisismon needs Python 3.11 to 3.14. Try: make PYTHON=python3.12")'
	@echo "Installing into .venv; the first time takes a few minutes."
	@$(PYTHON) -m venv .venv
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable ".[dev]"
	@touch $@
