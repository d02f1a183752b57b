# Every target makes .venv on first use. STUDY, CONFIG and CORES can be set on the command line.
# ONLY names studies, with commas between, for paper, reference and replay.
PYTHON ?= python3
STUDY ?= wave
CONFIG ?= config/config.yaml
CORES ?= all
# All of config/paper.yaml but three studies that go beyond the papers, which make showcase adds.
PAPERS := wave,ida,ida_retrofit,ida_uniform,sp1,sp2,sp1_x_braced,life,life_steel,reserve

BIN := .venv/bin
# A run needs only the package. The test tools, and the cluster plugins with them, come with TOOLS.
READY := .venv/ready
TOOLS := .venv/installed
SNAKEMAKE = $(BIN)/snakemake --cores $(CORES) --quiet rules host
# Every job is a new Python process, and would compile the library again.
unexport PYTHONDONTWRITEBYTECODE
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: study all paper showcase reference replay test test-slurm test-wheel test-install lint bench schema docs

study: $(READY)
	$(SNAKEMAKE) --configfile "$(CONFIG)" --config study="$(STUDY)"

all: $(READY)
	$(SNAKEMAKE) --configfile "$(CONFIG)"

paper: $(READY)
	$(SNAKEMAKE) --directory paper --configfile config/paper.yaml --config study="$(or $(ONLY),$(PAPERS))"

showcase: $(READY)
	$(SNAKEMAKE) --directory paper --configfile config/paper.yaml

reference: $(READY)
	$(BIN)/python -m jacketrisk.running.reference refresh $(ONLY)

replay: $(READY)
	$(BIN)/python -m jacketrisk.running.reference replay $(ONLY)

test: lint
	$(BIN)/pytest --numprocesses auto --dist worksteal

test-slurm: $(TOOLS)
	$(BIN)/pytest tests/slurm/test_slurm.py

test-wheel: $(TOOLS)
	$(BIN)/pytest tests/install/test_wheel.py -k built

test-install: $(TOOLS)
	JACKETRISK_PYTHONS="$(PYTHONS)" $(BIN)/pytest tests/install/test_wheel.py

lint: $(TOOLS)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint

bench: $(READY)
	$(BIN)/python -m benchmarks $(CASES)

schema: $(READY)
	$(BIN)/python -m jacketrisk.studies.manual > docs/config.md
	$(BIN)/python -m jacketrisk.studies.manual schema > workflow/schemas/config.schema.json

docs: schema $(TOOLS)
	$(BIN)/pytest --numprocesses auto --dist worksteal --write-verification=docs/verification.md

$(READY): pyproject.toml requirements.lock
	$(PYTHON) -c 'import sys; sys.exit("jacketrisk needs Python 3.11 or later" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint requirements.lock --editable .
	touch $@

$(TOOLS): $(READY)
	$(BIN)/python -m pip install --quiet --constraint requirements.lock --editable ".[dev]"
	touch $@
