# Two builds of the same sources: release, and sanitize with assertions and self-checks.

LAYERS := core sat theory sls hybrid front
SOURCES := $(sort $(shell find $(LAYERS) -name '*.c' -o -name '*.cpp'))
LIBRARY_SOURCES := $(filter-out front/program/%,$(SOURCES))
TEST_SOURCES := $(sort $(shell find tests -name '*.c' -not -path 'tests/fuzz/*'))

COMMON_FLAGS := -I. -Ifront -D_POSIX_C_SOURCE=200809L -Wall -Wextra -Wshadow -g
RELEASE_FLAGS := -O2 -DNDEBUG -flto=auto -fPIC -fvisibility=hidden
SANITIZE_FLAGS := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
LIBRARIES = $(CADICAL_LIBS) -Wl,--as-needed -lflint -lgmp -lm -pthread
PROGRAM_LIBRARIES := -larchive -lz

objects = $(patsubst %,$(BUILD)/$(1)/%.o,$(2))

define compile_rules
$(BUILD)/$(1)/%.c.o: %.c mk/compile.mk
	@mkdir -p $$(@D)
	@echo "CC  $$@"
	@$$(CC) -std=c11 $$(COMMON_FLAGS) $(2) $$(CFLAGS) -MMD -MP -c $$< -o $$@
$(BUILD)/$(1)/%.cpp.o: %.cpp mk/compile.mk $(DEPENDENCIES)/cadical.mk
	@mkdir -p $$(@D)
	@echo "CXX $$@"
	@$$(CXX) -std=c++17 $$(COMMON_FLAGS) $(2) $$(CADICAL_CFLAGS) $$(CXXFLAGS) -MMD -MP -c $$< -o $$@
endef
$(eval $(call compile_rules,release,$(RELEASE_FLAGS)))
$(eval $(call compile_rules,sanitize,$(SANITIZE_FLAGS)))

link = @echo "LD  $@"; $(CXX) $(1) $(LDFLAGS) $^ $(LIBRARIES) $(2) -o $@

$(BUILD)/tandem: $(call objects,release,$(SOURCES))
	$(call link,$(RELEASE_FLAGS),$(PROGRAM_LIBRARIES))

$(BUILD)/sanitize/tandem: $(call objects,sanitize,$(SOURCES))
	$(call link,$(SANITIZE_FLAGS),$(PROGRAM_LIBRARIES))

$(call objects,sanitize,$(TEST_SOURCES)): | $(DEPENDENCIES)/test-packages
$(BUILD)/sanitize/run-tests: $(call objects,sanitize,$(LIBRARY_SOURCES) $(TEST_SOURCES))
	$(call link,$(SANITIZE_FLAGS),-lcriterion)

-include $(patsubst %.o,%.d,$(call objects,release,$(SOURCES)))
-include $(patsubst %.o,%.d,$(call objects,sanitize,$(SOURCES) $(TEST_SOURCES)))
