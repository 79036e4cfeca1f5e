# The solver's tests against versions of FLINT and CaDiCaL that Debian 12 lacks. The libraries come
# from conda-forge, so these targets need micromamba, or CONDA=mamba or CONDA=conda.

CONDA ?= micromamba
CONDA_PACKAGE_flint3 := libflint=3
# tests/sat/cadical3/tracer.hpp fits this version.
CONDA_PACKAGE_cadical3 := cadical=3.0.1
conda_prefix = $(abspath $(DEPENDENCIES)/conda-$(1))
conda_libraries = -L$(call conda_prefix,$(1))/lib -Wl,-rpath,$(call conda_prefix,$(1))/lib

$(DEPENDENCIES)/conda-flint3/ready $(DEPENDENCIES)/conda-cadical3/ready: $(DEPENDENCIES)/conda-%/ready:
	@command -v $(CONDA) >/dev/null || \
	  { echo "error: $(CONDA) is not installed; CONDA=PROGRAM names another" >&2; exit 1; }
	$(CONDA) create --quiet --yes --prefix $(call conda_prefix,$*) \
	  --override-channels --channel conda-forge $(CONDA_PACKAGE_$*)
	@touch $@

# Every file is compiled again. Warnings are errors, as a missing declaration is one from GCC 14 on.
FLINT3_FLAGS := $(SANITIZE_FLAGS) -Werror -isystem $(call conda_prefix,flint3)/include
$(eval $(call compile_rules,flint3,$(FLINT3_FLAGS)))
$(call objects,flint3,$(sort $(SOURCES) $(TEST_SOURCES) $(SESSIONS_SOURCES))): \
  | $(DEPENDENCIES)/conda-flint3/ready $(DEPENDENCIES)/test-packages
flint3_objects = $(call objects,flint3,$(1))

# Only the adapter sees CaDiCaL's headers, so the other objects are those of `make test`.
ADAPTER := sat/cadical.cpp
$(eval $(call compile_rules,cadical3,$(SANITIZE_FLAGS) -Werror))
$(call objects,cadical3,$(ADAPTER)): | $(DEPENDENCIES)/conda-cadical3/ready
$(BUILD)/cadical3/%: private CADICAL_CFLAGS := \
  -isystem $(call conda_prefix,cadical3)/include -Itests/sat/cadical3
$(BUILD)/cadical3/%: private CADICAL_LIBS := -lcadical
cadical3_objects = $(call objects,cadical3,$(ADAPTER)) $(call objects,sanitize,$(filter-out $(ADAPTER),$(1)))

define newer_library_rules
$(BUILD)/$(1)/tandem: $(call $(1)_objects,$(SOURCES))
	$$(call link,$$(SANITIZE_FLAGS) $$(call conda_libraries,$(1)),$$(PROGRAM_LIBRARIES))
$(BUILD)/$(1)/run-tests: $(call $(1)_objects,$(LIBRARY_SOURCES) $(TEST_SOURCES))
	$$(call link,$$(SANITIZE_FLAGS) $$(call conda_libraries,$(1)),-lcriterion)
$(BUILD)/$(1)/sessions: $(call $(1)_objects,$(SESSIONS_SOURCES))
	$$(call link,$$(SANITIZE_FLAGS) $$(call conda_libraries,$(1)))

.PHONY: test-$(1)
test-$(1): $(addprefix $(BUILD)/$(1)/,tandem run-tests sessions) $(BUILD)/sanitize/tandem-check \
  $(VENV)/test-ready
	$(BUILD)/$(1)/run-tests $$(TEST_FLAGS)
	@ln -sf ../sanitize/tandem-check $(BUILD)/$(1)
	TANDEM=$$< $(VENV)/bin/pytest -q tests/regress tests/fuzz/test_fuzz.py

-include $(patsubst %.o,%.d,$(call objects,$(1),$(sort $(SOURCES) $(TEST_SOURCES) $(SESSIONS_SOURCES))))
endef
$(foreach library,flint3 cadical3,$(eval $(call newer_library_rules,$(library))))
