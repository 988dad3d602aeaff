# Builds with cargo, and installs for C. Needs a toolchain for ELF (Linux, the BSDs).
#
#   make install PREFIX=DIR [DESTDIR=DIR]

PREFIX ?= /usr/local
CARGO ?= cargo
CARGO_TARGET_DIR ?= target

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILT := $(CARGO_TARGET_DIR)/release
LINKED := $(BUILT)/linked
SYSTEM_LIBS := -lpthread -ldl -lm
PROJ4_COMMANDS := cs2cs

ROOT = $(DESTDIR)$(PREFIX)
DROP_IN = $(ROOT)/lib/hochwert/proj4
FILL_IN = sed -e 's/@VERSION@/$(VERSION)/' -e 's/@SYSTEM_LIBS@/$(SYSTEM_LIBS)/'

.PHONY: all build install test headers bench

all: build
	@$(MAKE) --no-print-directory $(LINKED)/libhochwert.so.0 $(LINKED)/libproj.so.12

build:
	$(CARGO) build --release --locked

# Cargo's shared library has no soname, and we need two. So each is linked from the archive, with
# the exports of Cargo's.
$(LINKED)/libhochwert.so.0 $(LINKED)/libproj.so.12: $(BUILT)/libhochwert.a
	mkdir -p $(LINKED)
	nm -D --defined-only $(BUILT)/libhochwert.so | awk '{ print $$3 }' > $@.symbols
	{ echo '{ global:'; sed 's/$$/;/' $@.symbols; echo 'local: *; };'; } > $@.map
	$(CC) -shared -o $@ -Wl,-soname,$(@F) -Wl,--version-script,$@.map \
	    -Wl,--gc-sections,--strip-debug,--as-needed,-z,relro,-z,now,-z,noexecstack,-z,defs \
	    $$(sed 's/^/-Wl,-u,/' $@.symbols) $(LDFLAGS) $< $(SYSTEM_LIBS)

install: all
	install -d "$(ROOT)/bin" "$(ROOT)/include/hochwert" "$(ROOT)/lib/pkgconfig" "$(ROOT)/lib/cmake/hochwert"
	install -m 755 $(BUILT)/hochwert "$(ROOT)/bin"
	install -m 644 include/*.h "$(ROOT)/include/hochwert"
	install -m 644 $(BUILT)/libhochwert.a "$(ROOT)/lib"
	install -m 755 $(LINKED)/libhochwert.so.0 "$(ROOT)/lib"
	ln -sf libhochwert.so.0 "$(ROOT)/lib/libhochwert.so"
	$(FILL_IN) packaging/hochwert.pc.in > "$(ROOT)/lib/pkgconfig/hochwert.pc"
	$(FILL_IN) packaging/hochwert-config.cmake.in > "$(ROOT)/lib/cmake/hochwert/hochwert-config.cmake"
	install -d "$(DROP_IN)/bin" "$(DROP_IN)/include" "$(DROP_IN)/lib/pkgconfig"
	install -m 755 $(addprefix $(BUILT)/,$(PROJ4_COMMANDS)) "$(DROP_IN)/bin"
	install -m 644 $(filter-out include/hochwert.h,$(wildcard include/*.h)) "$(DROP_IN)/include"
	install -m 755 $(LINKED)/libproj.so.12 "$(DROP_IN)/lib"
	ln -sf libproj.so.12 "$(DROP_IN)/lib/libproj.so"
	ln -sf ../../../libhochwert.a "$(DROP_IN)/lib/libproj.a"
	$(FILL_IN) packaging/proj.pc.in > "$(DROP_IN)/lib/pkgconfig/proj.pc"

test:
	$(CARGO) test

headers:
	HOCHWERT_WRITE_HEADERS=1 $(CARGO) test --test headers

# Needs Debian's libproj-dev, proj-bin and time. ONLY=TEXT picks jobs by name.
bench: all
	$(CARGO) run --release --locked --manifest-path benches/peers/Cargo.toml -- $(BUILT) "$(ONLY)"
