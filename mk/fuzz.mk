# Longer hunts than `make test` has time for. FUZZ holds further arguments.

.PHONY: fuzz fuzz-sessions fuzz-reader fuzz-checker test-threads
fuzz: $(BUILD)/sanitize/tandem $(BUILD)/sanitize/tandem-check $(VENV)/test-ready
	PYTHONPATH=tests $(VENV)/bin/python -m fuzz --tandem $< --checker $<-check $(FUZZ)

SESSIONS_SOURCES := $(LIBRARY_SOURCES) tests/fuzz/sessions.c
$(BUILD)/release/sessions: $(call objects,release,$(SESSIONS_SOURCES))
	$(call link,$(RELEASE_FLAGS))
$(BUILD)/sanitize/sessions: $(call objects,sanitize,$(SESSIONS_SOURCES))
	$(call link,$(SANITIZE_FLAGS))
-include $(addprefix $(BUILD)/,$(addsuffix /tests/fuzz/sessions.c.d,release sanitize))

fuzz-sessions: $(BUILD)/release/sessions
	$< $(or $(FUZZ),0 20000)

$(DEPENDENCIES)/clang-packages: | $(DEPENDENCIES)/test-packages
	@mk/packages.sh clang libclang-rt-dev
	@touch $@

# Only the reader's coverage steers, so that the fuzzer does not lose itself in the engines.
LIBFUZZER_OBJECTS := $(call objects,libfuzzer,$(LIBRARY_SOURCES) tests/fuzz/reader_target.c)
$(LIBFUZZER_OBJECTS) $(BUILD)/libfuzzer/reader: private CC := clang
$(LIBFUZZER_OBJECTS) $(BUILD)/libfuzzer/reader: private CXX := clang++
$(LIBFUZZER_OBJECTS): | $(DEPENDENCIES)/clang-packages
$(BUILD)/libfuzzer/front/%: private CFLAGS += -fsanitize=fuzzer-no-link
$(eval $(call compile_rules,libfuzzer,$(SANITIZE_FLAGS)))

$(BUILD)/libfuzzer/reader: $(LIBFUZZER_OBJECTS)
	$(call link,$(SANITIZE_FLAGS) -fsanitize=fuzzer)

fuzz-reader: $(BUILD)/libfuzzer/reader $(VENV)/test-ready
	PYTHONPATH=tests $(VENV)/bin/python -m fuzz.corpus $(BUILD)/libfuzzer
	cd $(BUILD)/libfuzzer && ./reader -max_total_time=60 -max_len=2000 -timeout=10 -dict=words \
	  $(FUZZ) corpus

CHECKER_FUZZ_OBJECTS := $(call objects,libfuzzer,\
  $(filter-out checker/main.c,$(CHECKER_SOURCES)) tests/fuzz/checker_target.c)
$(CHECKER_FUZZ_OBJECTS) $(BUILD)/libfuzzer/tandem-check: private CC := clang
$(CHECKER_FUZZ_OBJECTS): private CFLAGS += -fsanitize=fuzzer-no-link
$(CHECKER_FUZZ_OBJECTS): | $(DEPENDENCIES)/clang-packages

$(BUILD)/libfuzzer/tandem-check: $(CHECKER_FUZZ_OBJECTS)
	$(call link_checker,$(SANITIZE_FLAGS) -fsanitize=fuzzer)

fuzz-checker: $(BUILD)/libfuzzer/tandem-check $(VENV)/test-ready
	$(VENV)/bin/python tests/checker/seeds.py $(BUILD)/libfuzzer
	cd $(BUILD)/libfuzzer && ./tandem-check -max_total_time=60 -max_len=3000 -timeout=60 \
	  -dict=checker-words $(FUZZ) checker-corpus

$(eval $(call compile_rules,threads,-O1 -fsanitize=thread))
$(BUILD)/threads/tandem: $(call objects,threads,$(SOURCES))
	$(call link,-fsanitize=thread,$(PROGRAM_LIBRARIES))

test-threads: $(BUILD)/threads/tandem $(VENV)/test-ready
	PYTHONPATH=tests $(VENV)/bin/python -m fuzz --tandem $< --count 400 --option threads=4 $(FUZZ)

-include $(patsubst %.o,%.d,$(LIBFUZZER_OBJECTS) $(call objects,threads,$(SOURCES)))
-include $(CHECKER_FUZZ_OBJECTS:.o=.d)
