# One Python environment for the experiments, the test drivers and their linters.

VENV := build/venv

# Debian's python3 has venv, but the ensurepip that it needs comes with python3-venv.
$(VENV)/pyvenv.cfg:
	@python3 -c 'import ensurepip, venv' 2>/dev/null || mk/packages.sh python3 python3-venv
	python3 -m venv $(VENV)

$(VENV)/bench-ready: bench/requirements.txt | $(VENV)/pyvenv.cfg
	$(VENV)/bin/pip install --quiet --upgrade -r $<
	@touch $@

$(VENV)/test-ready: tests/requirements.txt | $(VENV)/bench-ready $(DEPENDENCIES)/test-packages
	$(VENV)/bin/pip install --quiet -r $<
	@touch $@

# The packages as a wheel holds them, with the programs beside them.
.PHONY: python
python: $(BUILD)/python/ready

$(BUILD)/python/ready: $(BUILD)/tandem $(BUILD)/tandem-check $(BUILD)/$(SONAME) mk/python.mk \
  $(wildcard front/python/tandem/*.py front/python/tandem/*/*.py front/cluster/tandem_cluster/*.py)
	@rm -rf $(BUILD)/python
	@install -D -m 644 -t $(BUILD)/python/tandem front/python/tandem/*.py front/python/tandem/py.typed
	@install -D -m 644 -t $(BUILD)/python/tandem/_as_z3 front/python/tandem/_as_z3/z3.py
	@install -D -m 644 -t $(BUILD)/python/tandem_cluster front/cluster/tandem_cluster/*.py
	@install -s $(BUILD)/$(SONAME) $(BUILD)/python/tandem
	@install -D -s -t $(BUILD)/python/bin $(BUILD)/tandem $(BUILD)/tandem-check
	@install -m 644 $(CADICAL_NOTICE) $(BUILD)/python/tandem/copyright.cadical
	@touch $@

.PHONY: bench bench-python bench-setup stress
bench-setup: $(VENV)/bench-ready

bench: all bench-setup
	bench/compare $(BENCH)

bench-python: python bench-setup
	PYTHONPATH=$(BUILD)/python $(VENV)/bin/python bench/python-speed

STRESS ?= growth
stress: $(BUILD)/tandem
	@mk/packages.sh python3 time
	bench/stress $(STRESS)
