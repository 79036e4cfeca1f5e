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

.PHONY: bench bench-setup stress
bench-setup: $(VENV)/bench-ready

bench: all bench-setup
	bench/compare $(BENCH)

STRESS ?= growth
stress: $(BUILD)/tandem
	@mk/packages.sh python3 time
	bench/stress $(STRESS)
