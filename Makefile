PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile --constraint constraints.txt
MESH ?= $(REPORTGEN_REAL_HULLS)/dtmb5415.stl

# Compiling only the modules that get used is quicker than letting pip compile them all, provided that the result is
# kept. Container images often turn that off, and every new process then compiles the libraries again.
unexport PYTHONDONTWRITEBYTECODE

# $(call system,Debian packages,Fedora packages,Homebrew packages) installs them if it can, or else says how.
define system
as_root=; [ "$$(id -u)" = 0 ] || as_root="sudo -n"; \
{ if command -v apt-get; then $$as_root apt-get update && $$as_root apt-get install -y --no-install-recommends $(1); \
  elif command -v dnf; then $$as_root dnf install -y $(2); \
  else brew install $(3); fi; } >/dev/null 2>&1 || \
{ echo "Install these, and run make again. Debian or Ubuntu: sudo apt install $(1)." \
  "Fedora: sudo dnf install $(2). macOS: brew install $(3)." >&2; false; }
endef

.PHONY: reports test lint unit test-lowest bench bench-batch deviations pango test-tools

reports: .venv/program pango
	$(BIN)/reportgen build hulls --output output

test: lint unit

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/mypy

unit: .venv/tools test-tools
	$(BIN)/pytest --quiet --numprocesses auto

# The same tests, in an environment of its own with each dependency at the lower bound that pyproject.toml promises.
test-lowest: test-tools
	$(PYTHON) -m venv --clear .venv-lowest
	$(PYTHON) tests/lowest_versions.py > .venv-lowest/constraints.txt
	.venv-lowest/bin/python -m pip install --quiet --constraint .venv-lowest/constraints.txt --editable ".[cad,cluster,dev]"
	.venv-lowest/bin/pytest --quiet --numprocesses auto

bench: .venv/peer pango
	$(BIN)/python -m benchmarks.speed "$(MESH)"
	$(BIN)/python -m benchmarks.full_size "$(MESH)"
	$(BIN)/python -m benchmarks.booklet "$(MESH)"
	$(BIN)/python -m benchmarks.damage "$(MESH)"
	$(BIN)/python -m benchmarks.subdivision "$(MESH)"
	$(BIN)/python -m benchmarks.growth "$(MESH)"

bench-batch: .venv/peer pango
	$(BIN)/python -m benchmarks.batch
	$(BIN)/python -m benchmarks.family "$(MESH)"

deviations: .venv/program
	$(BIN)/python -m benchmarks.deviations "$(REPORTGEN_REAL_HULLS)"

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/program: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

.venv/tools: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable ".[cad,cluster,dev]"
	@touch $@ .venv/program

# The peer is AGPL. It is only ever run beside us, and is no dependency.
.venv/peer: .venv/program
	$(INSTALL) navaltoolbox==0.9.3 psutil
	@touch $@

pango:
	@$(PYTHON) -c 'import ctypes.util, sys; sys.exit(not ctypes.util.find_library("pangoft2-1.0"))' || \
	{ echo "Installing Pango"; $(call system,libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0,pango,pango); }
	@! command -v dpkg >/dev/null || dpkg -s libharfbuzz-subset0 >/dev/null 2>&1 || \
	{ $(call system,libharfbuzz-subset0,harfbuzz,harfbuzz); } || true

# Without Chromium, the one test that needs it is skipped.
test-tools: pango
	@command -v pdftotext >/dev/null || { $(call system,poppler-utils,poppler-utils,poppler); }
	@command -v chromium >/dev/null || { $(call system,chromium,chromium,chromium); } || true
