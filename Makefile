# Builds with cargo, and installs for C and Fortran. Needs GNU make and a toolchain for ELF.
#
#   make
#   make install   [PREFIX=DIR] [DESTDIR=DIR]
#   make uninstall [PREFIX=DIR] [DESTDIR=DIR]
#   make dist      [DISTDIR=DIR]

PREFIX ?= /usr/local
DISTDIR ?= dist
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
STRIP ?= strip

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILT := $(CARGO_TARGET_DIR)/release
LINKED := $(BUILT)/linked
STAGE := $(BUILT)/stage
SYSTEM_LIBS := -lpthread -ldl -lm

# With their folders, whose times change when a file goes.
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src data)
SHARED_LIBRARIES := $(LINKED)/libhochwert.so.0 $(LINKED)/libproj.so.12
FORTRAN_MODULE := bindings/fortran/hochwert.f90
PROJ4_COMMANDS := cs2cs proj invproj geod invgeod
PROJ4_HEADERS := proj_api.h projects.h geodesic.h

# What is installed, relative to the prefix.
DROP_IN := lib/hochwert/proj4
PROGRAMS := bin/hochwert lib/libhochwert.so.0 $(DROP_IN)/lib/libproj.so.12 \
    $(addprefix $(DROP_IN)/bin/,$(PROJ4_COMMANDS))
LINKS := lib/libhochwert.so $(DROP_IN)/lib/libproj.so $(DROP_IN)/lib/libproj.a
PLAIN_FILES := lib/libhochwert.a lib/pkgconfig/hochwert.pc $(DROP_IN)/lib/pkgconfig/proj.pc \
    $(addprefix include/hochwert/,hochwert.h hochwert.f90 $(PROJ4_HEADERS)) \
    $(addprefix $(DROP_IN)/include/,$(PROJ4_HEADERS)) \
    $(addprefix lib/cmake/hochwert/,hochwert-config.cmake hochwert-config-version.cmake) \
    $(addprefix share/doc/hochwert/,LICENSE-APACHE LICENSE-MIT NOTICE) \
    share/man/man1/hochwert.1 share/bash-completion/completions/hochwert \
    share/fish/vendor_completions.d/hochwert.fish share/zsh/site-functions/_hochwert
FILES := $(PROGRAMS) $(LINKS) $(PLAIN_FILES)
FOLDERS := $(sort $(dir $(FILES)))
# The folders that no other package uses, the deepest first.
OWN_FOLDERS := $(addprefix $(DROP_IN)/,lib/pkgconfig lib include bin) $(DROP_IN) lib/hochwert \
    lib/cmake/hochwert include/hochwert share/doc/hochwert

# The user's paths reach the shell in variables, so they may hold blanks and quotes.
# Not every shell expands the tilde in PREFIX=~/DIR.
expand_tilde = $(if $(filter ~/%,$(firstword $1)),$(HOME)$(patsubst ~/%,/%,$1),$1)
export INSTALL_ROOT := $(DESTDIR)$(call expand_tilde,$(PREFIX))
export DIST_FOLDER := $(call expand_tilde,$(DISTDIR))

DIST_NAME = hochwert-$(VERSION)-$(shell uname -m)-$(shell uname -s | tr A-Z a-z)
POINTER_SIZE = $(shell echo __SIZEOF_POINTER__ | $(CC) -E -P -)
FILL_IN = sed -e 's/@VERSION@/$(VERSION)/' -e 's/@SYSTEM_LIBS@/$(SYSTEM_LIBS)/' \
    -e 's/@POINTER_SIZE@/$(POINTER_SIZE)/'

.PHONY: all install uninstall dist test headers bench
.DELETE_ON_ERROR:

all: $(STAGE).stamp

# A stamp spares `sudo make install` the call to cargo, which root may not have. It bears the time
# of the start, so that an edit during the build is not missed.
$(BUILT)/cargo.stamp: $(SOURCES)
	mkdir -p $(BUILT) && touch $@.new
	$(CARGO) build --release --locked --target-dir $(CARGO_TARGET_DIR)
	mv $@.new $@

# Cargo's shared library has no soname, and we need two. So each is linked from the archive, with
# the exports of Cargo's.
$(SHARED_LIBRARIES): $(BUILT)/cargo.stamp Makefile
	mkdir -p $(LINKED)
	nm -D --defined-only $(BUILT)/libhochwert.so | awk '{ print $$3 }' > $@.symbols
	{ echo '{ global:'; sed 's/$$/;/' $@.symbols; echo 'local: *; };'; } > $@.map
	$(CC) -shared -o $@ -Wl,-soname,$(@F) -Wl,--version-script,$@.map \
	    -Wl,--gc-sections,--strip-debug,--as-needed,-z,relro,-z,now,-z,noexecstack,-z,defs \
	    $$(sed 's/^/-Wl,-u,/' $@.symbols) $(LDFLAGS) $(BUILT)/libhochwert.a $(SYSTEM_LIBS)

# The whole prefix, which `install` and `dist` only copy.
$(STAGE).stamp: $(SHARED_LIBRARIES) $(FORTRAN_MODULE) $(wildcard include/*.h packaging/*.in LICENSE-*)
	rm -rf $@ $(STAGE)
	mkdir -p $(addprefix $(STAGE)/,$(FOLDERS))
	cp $(BUILT)/hochwert $(STAGE)/bin
	cp $(BUILT)/libhochwert.a $(LINKED)/libhochwert.so.0 $(STAGE)/lib
	ln -s libhochwert.so.0 $(STAGE)/lib/libhochwert.so
	cp include/*.h $(FORTRAN_MODULE) $(STAGE)/include/hochwert
	cp $(addprefix $(BUILT)/,$(PROJ4_COMMANDS)) $(STAGE)/$(DROP_IN)/bin
	cp $(addprefix include/,$(PROJ4_HEADERS)) $(STAGE)/$(DROP_IN)/include
	cp $(LINKED)/libproj.so.12 $(STAGE)/$(DROP_IN)/lib
	ln -s libproj.so.12 $(STAGE)/$(DROP_IN)/lib/libproj.so
	ln -s ../../../libhochwert.a $(STAGE)/$(DROP_IN)/lib/libproj.a
	$(STRIP) $(addprefix $(STAGE)/,$(PROGRAMS))
	$(STRIP) --strip-debug -R .llvmbc -R .llvmcmd $(STAGE)/lib/libhochwert.a
	$(FILL_IN) packaging/hochwert.pc.in > $(STAGE)/lib/pkgconfig/hochwert.pc
	$(FILL_IN) packaging/proj.pc.in > $(STAGE)/$(DROP_IN)/lib/pkgconfig/proj.pc
	for name in hochwert-config.cmake hochwert-config-version.cmake; do \
	    $(FILL_IN) packaging/$$name.in > $(STAGE)/lib/cmake/hochwert/$$name || exit; done
	$(BUILT)/hochwert man > $(STAGE)/share/man/man1/hochwert.1
	$(BUILT)/hochwert completions bash > $(STAGE)/share/bash-completion/completions/hochwert
	$(BUILT)/hochwert completions fish > $(STAGE)/share/fish/vendor_completions.d/hochwert.fish
	$(BUILT)/hochwert completions zsh > $(STAGE)/share/zsh/site-functions/_hochwert
	cp LICENSE-APACHE LICENSE-MIT $(STAGE)/share/doc/hochwert
	cp data/README.md $(STAGE)/share/doc/hochwert/NOTICE
	touch $@

# $(call copy_stage,ROOT), where the shell expands ROOT between double quotes.
define copy_stage
	@umask 022 && for folder in $(FOLDERS); do mkdir -p "$1/$$folder" || exit; done
	@for file in $(PROGRAMS); do install -m 755 $(STAGE)/$$file "$1/$$file" || exit; done
	@for file in $(PLAIN_FILES); do install -m 644 $(STAGE)/$$file "$1/$$file" || exit; done
	@for file in $(LINKS); do ln -sf $$(readlink $(STAGE)/$$file) "$1/$$file" || exit; done
endef

install: all
	$(call copy_stage,$$INSTALL_ROOT)
	@echo "Installed in $$INSTALL_ROOT"

uninstall:
	@for file in $(FILES); do rm -f "$$INSTALL_ROOT/$$file" || exit; done
	@for folder in $(OWN_FOLDERS); do rmdir "$$INSTALL_ROOT/$$folder" 2> /dev/null || true; done
	@echo "Removed from $$INSTALL_ROOT"

dist: all
	rm -rf $(BUILT)/dist
	$(call copy_stage,$(BUILT)/dist/$(DIST_NAME))
	tar -czf $(BUILT)/dist/$(DIST_NAME).tar.gz --owner=0 --group=0 -C $(BUILT)/dist $(DIST_NAME)
	mkdir -p "$$DIST_FOLDER"
	mv $(BUILT)/dist/$(DIST_NAME).tar.gz "$$DIST_FOLDER"

test:
	$(CARGO) test

headers:
	HOCHWERT_WRITE_HEADERS=1 $(CARGO) test --test headers

# Needs Debian's libproj-dev, proj-bin and time. ONLY=TEXT picks jobs by name.
bench: all
	$(CARGO) run --release --locked --manifest-path benches/peers/Cargo.toml -- $(BUILT) "$(ONLY)"
