# The libraries, `make install` and the Debian package.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^#define TANDEM_VERSION "\(.*\)"/\1/p' front/tandem.h)
SONAME := libtandem.so.0
SYSTEM_LIBRARIES := -lflint -lgmp -lstdc++ -lm -pthread
# CaDiCaL is linked in, so its notice goes with every copy. A prefix that a user names may have none.
CADICAL_NOTICE := sat/LICENSE.cadical

.PHONY: libraries install deb
libraries: $(BUILD)/libtandem.a $(BUILD)/$(SONAME)

# One object with CaDiCaL inside, in which every symbol but the public ones is local.
$(BUILD)/release/tandem.o: $(call objects,release,$(LIBRARY_SOURCES))
	@echo "LD  $@"
	@$(CXX) $(RELEASE_FLAGS) -r -nostdlib -flinker-output=nolto-rel -Wl,--force-group-allocation \
	  $^ $(CADICAL_LIBS) -o $@
	@objcopy --wildcard --weaken-symbol='_Z*' $@
	@objcopy --strip-debug --wildcard --keep-global-symbol='tandem_*' $@

$(BUILD)/libtandem.a: $(BUILD)/release/tandem.o
	@rm -f $@
	$(AR) rcs $@ $<

# It stays loaded, since threads call it as they end.
$(BUILD)/$(SONAME): $(BUILD)/release/tandem.o
	$(CC) -shared -Wl,-soname,$(SONAME) -Wl,--no-undefined,-z,nodelete $(LDFLAGS) $< $(SYSTEM_LIBRARIES) -o $@

install: $(BUILD)/tandem $(BUILD)/tandem-check libraries
	install -D -s $(BUILD)/tandem '$(DESTDIR)$(PREFIX)/bin/tandem'
	install -D -s $(BUILD)/tandem-check '$(DESTDIR)$(PREFIX)/bin/tandem-check'
	install -D -m 644 front/tandem.h '$(DESTDIR)$(PREFIX)/include/tandem.h'
	install -D -m 644 docs/tandem.1 '$(DESTDIR)$(PREFIX)/share/man/man1/tandem.1'
	install -D -m 644 docs/tandem-check.1 '$(DESTDIR)$(PREFIX)/share/man/man1/tandem-check.1'
	install -D -m 644 LICENSE '$(DESTDIR)$(PREFIX)/share/doc/tandem/copyright'
	install -m 644 $(CADICAL_NOTICE) '$(DESTDIR)$(PREFIX)/share/doc/tandem/copyright.cadical'
	install -d '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 $(BUILD)/libtandem.a $(BUILD)/$(SONAME) '$(DESTDIR)$(LIBDIR)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libtandem.so'
	sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' \
	  -e 's|@PRIVATE@|$(SYSTEM_LIBRARIES)|' mk/tandem.pc.in > '$(DESTDIR)$(LIBDIR)/pkgconfig/tandem.pc'

deb: $(BUILD)/tandem $(BUILD)/tandem-check libraries
	@mk/packages.sh dpkg-dev
	rm -rf $(BUILD)/package
	$(MAKE) install DESTDIR=$(BUILD)/package/debian/tandem PREFIX=/usr \
	  LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	mk/package.sh $(BUILD)/package $(VERSION) $(BUILD) $(CADICAL_VERSION)
