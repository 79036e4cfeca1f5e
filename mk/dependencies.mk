# Everything that the build needs from outside, fetched on first use.

DEPENDENCIES := build/deps

$(DEPENDENCIES)/cadical.mk: mk/cadical.sh mk/dependencies.mk
	@mk/packages.sh gcc g++ libgmp-dev libflint-dev debian-archive-keyring \
	  libarchive-dev zlib1g-dev
	@CADICAL_PREFIX='$(CADICAL_PREFIX)' CC='$(CC)' CXX='$(CXX)' mk/cadical.sh $(DEPENDENCIES)

# Debian's Z3 is the oracle of the random tests.
$(DEPENDENCIES)/test-packages: mk/dependencies.mk | $(DEPENDENCIES)/cadical.mk
	@mk/packages.sh libcriterion-dev z3 pkg-config dpkg-dev
	@touch $@

ifneq ($(filter-out clean bench-setup,$(or $(MAKECMDGOALS),all)),)
include $(DEPENDENCIES)/cadical.mk
endif

# Naming another prefix repeats the search.
ifneq ($(CADICAL_PREFIX),)
ifneq ($(CADICAL_PREFIX),$(CADICAL_FOUND_FOR))
.PHONY: another-prefix
$(DEPENDENCIES)/cadical.mk: another-prefix
endif
endif
