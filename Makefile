# make            build/tandem
# make run        solve FILE (default: a termination example)
# make test       all tests, with assertions, self-checks and sanitizers on
# make sanitize   build/sanitize/tandem, the program as the tests see it
# make lint       formatting and static checks;  make format  rewrites the sources

BUILD ?= build
FILE ?= examples/ranking-function.smt2
MAKEFLAGS += -j$(shell nproc) --no-builtin-rules

.PHONY: all run test sanitize clean
all: $(BUILD)/tandem

include mk/dependencies.mk
include mk/compile.mk
include mk/lint.mk

run: $(BUILD)/tandem
	$(BUILD)/tandem --model $(FILE)

sanitize: $(BUILD)/sanitize/tandem

test: $(BUILD)/sanitize/run-tests $(BUILD)/sanitize/tandem
	TANDEM=$(BUILD)/sanitize/tandem $(BUILD)/sanitize/run-tests $(TEST_FLAGS)

clean:
	rm -rf $(BUILD)/release $(BUILD)/sanitize $(BUILD)/tandem
