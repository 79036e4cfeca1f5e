# Formatting and static checks.

C_FILES := $(sort $(shell find $(LAYERS) tests mk -name '*.[ch]' -o -name '*.cpp'))
TIDY_TARGETS := $(addprefix tidy/,$(filter %.c %.cpp,$(C_FILES)))

.PHONY: lint format check-format lint-packages $(TIDY_TARGETS)
lint: check-format $(TIDY_TARGETS)

lint-packages: $(DEPENDENCIES)/test-packages
	@mk/packages.sh clang-format clang-tidy

format: lint-packages
	clang-format -i $(C_FILES)

check-format: lint-packages
	@clang-format --dry-run --Werror $(C_FILES)

$(TIDY_TARGETS): tidy/%: lint-packages
	@echo "TIDY $*"
	@clang-tidy --quiet $* -- $(if $(filter %.c,$*),-std=c11,-std=c++17) $(COMMON_FLAGS) \
	  $(CADICAL_CFLAGS) -fno-caret-diagnostics
