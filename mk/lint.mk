# Formatting and static checks.

C_FILES := $(sort $(shell find $(LAYERS) checker tests examples mk -name '*.[ch]' -o -name '*.cpp'))
TIDY_TARGETS := $(addprefix tidy/,$(filter %.c %.cpp,$(C_FILES)))

.PHONY: lint format check-format check-python lint-packages $(TIDY_TARGETS)
lint: check-format check-python $(TIDY_TARGETS)

lint-packages: $(DEPENDENCIES)/test-packages
	@mk/packages.sh clang-format clang-tidy

format: lint-packages $(VENV)/test-ready
	clang-format -i $(C_FILES)
	$(VENV)/bin/ruff format --quiet .

check-python: $(VENV)/test-ready
	$(VENV)/bin/ruff format --quiet --check .
	$(VENV)/bin/ruff check --quiet .
	$(VENV)/bin/mypy bench/compare bench/python-speed bench/random-formulas bench/soften bench/stress bench/comparison
	$(VENV)/bin/mypy front/python/tandem front/python/build_hook.py front/cluster/tandem_cluster

check-format: lint-packages
	@clang-format --dry-run --Werror $(C_FILES)

# The checker's headers are included by their bare names, which the filter in .clang-tidy misses.
tidy/checker/%: private TIDY_FLAGS := --header-filter=checker/

$(TIDY_TARGETS): tidy/%: lint-packages
	@echo "TIDY $*"
	@clang-tidy --quiet $(TIDY_FLAGS) $* -- $(if $(filter %.c,$*),-std=c11,-std=c++17) $(COMMON_FLAGS) \
	  $(CADICAL_CFLAGS) -fno-caret-diagnostics
