# make            build/tandem
# make run        solve FILE (default: a termination example)
# make test       all tests, with assertions, self-checks and sanitizers on
# make sanitize   build/sanitize/tandem, the program as the tests see it
# make fuzz       differential testing against Z3, with the arguments in FUZZ
# make bench      compare with Z3 and Yices2, with the arguments in BENCH
# make lint       formatting and static checks;  make format  rewrites the sources

BUILD ?= build
FILE ?= examples/ranking-function.smt2
MAKEFLAGS += -j$(shell nproc) --no-builtin-rules

.PHONY: all run test test-units test-drivers fuzz sanitize clean
all: $(BUILD)/tandem

include mk/dependencies.mk
include mk/compile.mk
include mk/python.mk
include mk/lint.mk

run: $(BUILD)/tandem
	$(BUILD)/tandem --model $(FILE)

sanitize: $(BUILD)/sanitize/tandem

test: test-units test-drivers

test-units: $(BUILD)/sanitize/run-tests
	$< --timeout 300 $(TEST_FLAGS)

# After the units, so that the two reports do not mix.
test-drivers: $(BUILD)/sanitize/tandem $(BUILD)/tandem $(VENV)/test-ready | test-units
	TANDEM=$< $(VENV)/bin/pytest -q tests

fuzz: $(BUILD)/sanitize/tandem $(VENV)/test-ready
	PYTHONPATH=tests $(VENV)/bin/python -m fuzz --tandem $< $(FUZZ)

clean:
	rm -rf $(BUILD)/release $(BUILD)/sanitize $(BUILD)/tandem
