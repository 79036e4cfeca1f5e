# make            build/tandem and build/tandem-check
# make run        solve FILE (default: a termination example)
# make test       all tests, with assertions, self-checks and sanitizers on
# make sanitize   build/sanitize/tandem, the program as the tests see it
# make fuzz       differential testing against Z3, with the arguments in FUZZ
# make fuzz-sessions   a solver that lives on against fresh ones; FUZZ='FIRST-SEED COUNT'
# make fuzz-reader, make test-threads   libFuzzer on the reader; ThreadSanitizer on --threads
# make fuzz-checker    libFuzzer on the problems, certificates and models of tandem-check
# make test-flint3, make test-cadical3   the solver's tests with these libraries from conda-forge
# make install    the programs, libraries, header and man pages (PREFIX, DESTDIR);  make deb
# make python     build/python, the package that `pip install .` installs
# make bench      compare with Z3 and Yices2, with the arguments in BENCH
# make bench-python    compare the package with z3py
# make stress     large and explosive inputs, with the arguments in STRESS
# make lint       formatting and static checks;  make format  rewrites the sources

BUILD ?= build
FILE ?= examples/ranking-function.smt2
MAKEFLAGS += -j$(shell nproc) --no-builtin-rules

.PHONY: all run test test-units test-drivers sanitize clean
all: $(BUILD)/tandem $(BUILD)/tandem-check

include mk/dependencies.mk
include mk/compile.mk
include mk/checker.mk
include mk/install.mk
include mk/python.mk
include mk/fuzz.mk
include mk/newer_libraries.mk
include mk/lint.mk

run: all
	$(BUILD)/tandem --model $(FILE)

sanitize: $(BUILD)/sanitize/tandem $(BUILD)/sanitize/tandem-check

test: test-units test-drivers

test-units: $(BUILD)/sanitize/run-tests
	$< $(TEST_FLAGS)

# After the units, so that the two reports do not mix.
test-drivers: $(BUILD)/sanitize/tandem $(BUILD)/sanitize/tandem-check $(BUILD)/sanitize/sessions \
  all libraries python $(VENV)/test-ready | test-units
	TANDEM=$< $(VENV)/bin/pytest -q --numprocesses=auto --maxprocesses=4 tests

clean:
	rm -rf $(addprefix $(BUILD)/,release sanitize threads libfuzzer flint3 cadical3 package python \
	  tandem tandem-check libtandem.* *.deb)
