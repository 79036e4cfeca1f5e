# tandem-check, which is built from checker/ and GMP alone.

CHECKER_SOURCES := $(sort $(wildcard checker/*.c))
CHECKER_FLAGS = -DCHECKER_VERSION='"$(VERSION)"'
CHECKER_MAINS := $(foreach build,release sanitize,$(call objects,$(build),checker/main.c))

$(CHECKER_MAINS) tidy/checker/main.c: private COMMON_FLAGS += $(CHECKER_FLAGS)
$(CHECKER_MAINS): front/tandem.h

link_checker = @echo "LD  $@"; $(CC) $(1) $(LDFLAGS) $^ -lgmp -o $@

$(BUILD)/tandem-check: $(call objects,release,$(CHECKER_SOURCES))
	$(call link_checker,$(RELEASE_FLAGS))

$(BUILD)/sanitize/tandem-check: $(call objects,sanitize,$(CHECKER_SOURCES))
	$(call link_checker,$(SANITIZE_FLAGS))

-include $(foreach build,release sanitize,$(CHECKER_SOURCES:%=$(BUILD)/$(build)/%.d))
