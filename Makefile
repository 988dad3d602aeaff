# Needs GNU make. docs/installing.md describes the goals and variables.
#
#   make install   [PREFIX=DIR] [DESTDIR=DIR]
#   make uninstall [PREFIX=DIR] [DESTDIR=DIR]
#   make dist      [TARGET=TRIPLE] [DISTDIR=DIR]
#   make deb       [TARGET=TRIPLE] [DISTDIR=DIR]

PREFIX ?= /usr/local
DISTDIR ?= dist
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
PYTHON ?= python3
# These are not taken from the environment, where other tools use the same names.
TARGET =
PROFILE = $(or $(HOCHWERT_CARGO_PROFILE),release)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

.PHONY: all install uninstall dist archive wheel deb test headers bench
.DELETE_ON_ERROR:
all:

include packaging/toolchain.mk

LINKED := $(BUILT)/linked
STAGE := $(BUILT)/stage

# With their folders, whose times change when a file goes.
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src data include)
RECIPES := Makefile $(wildcard packaging/*)
FORTRAN_MODULE := bindings/fortran/hochwert.f90
PROJ4_COMMANDS := cs2cs proj invproj geod invgeod nad2bin
PROJ4_HEADERS := proj_api.h projects.h geodesic.h
INIT_FILES := esri IGNF nad27 nad83 other.extra world CH

# What `hochwert env --lenient` leads to: a second drop-in prefix, inside the first.
LENIENT = $(DROP_IN)/lenient
# $(call make_lenient,FILE,COPY) changes the mark of src/crs/legacy.rs.
make_lenient = LC_ALL=C sed 's/\(Hochwert built with leniency \)0/\11/' $1 > $2 && ! cmp -s $1 $2

# Each system sets DROP_IN, and adds its libraries to the lists below.
include packaging/$(SYSTEM).mk

# What is installed, relative to the prefix.
PROGRAMS += bin/hochwert$(EXE) $(PROJ4_COMMANDS:%=$(DROP_IN)/bin/%$(EXE))
DROP_IN_FILES := lib/pkgconfig/proj.pc $(PROJ4_HEADERS:%=include/%) \
    $(addprefix share/cmake/PROJ4/,proj4-config.cmake proj4-config-version.cmake)
PLAIN_FILES += lib/pkgconfig/hochwert.pc $(DROP_IN_FILES:%=$(DROP_IN)/%) $(DROP_IN_FILES:%=$(LENIENT)/%) \
    $(addprefix include/hochwert/,hochwert.h hochwert.f90 $(PROJ4_HEADERS)) \
    $(addprefix lib/cmake/hochwert/,hochwert-config.cmake hochwert-config-version.cmake) \
    $(addprefix $(DROP_IN)/share/proj/,epsg esri.extra $(INIT_FILES) proj_def.dat BETA2007.gsb NOTICE) \
    $(addprefix share/doc/hochwert/,LICENSE-APACHE LICENSE-MIT NOTICE)
FILES := $(PROGRAMS) $(LINKS) $(PLAIN_FILES)
FOLDERS := $(sort $(dir $(FILES)))
# The folders that no other package uses, the deepest first.
OWN_FOLDERS := $(foreach root,$(LENIENT) $(DROP_IN),$(addprefix $(root)/,lib/pkgconfig lib/proj5-7 \
    lib include bin share/proj share/cmake/PROJ4 share/cmake share) $(root)) \
    lib/hochwert lib/cmake/hochwert include/hochwert share/doc/hochwert

# The user's paths reach the shell in variables, so they may hold blanks and quotes.
# Not every shell expands the tilde in PREFIX=~/DIR.
expand_tilde = $(if $(filter ~/%,$(firstword $1)),$(HOME)$(patsubst ~/%,/%,$1),$1)
export INSTALL_ROOT := $(DESTDIR)$(call expand_tilde,$(PREFIX))
export DIST_FOLDER := $(call expand_tilde,$(DISTDIR))

POINTER_SIZE = $(shell echo __SIZEOF_POINTER__ | $(or $(GCC),$(CC)) -E -P -)
# $(call fill_in,TEMPLATE,FILE,LIBRARY,VERSION,UP)
fill_in = sed -e 's/@VERSION@/$4/' -e 's/@SYSTEM_LIBS@/$(SYSTEM_LIBS)/' \
    -e 's/@POINTER_SIZE@/$(POINTER_SIZE)/' -e 's,@LIBRARY@,$3,' -e 's,@UP@,$5,' \
    packaging/$1.in > $(STAGE)/$2

# $(call stage_drop_in,ROOT,LIBRARY,UP), where UP leads from ROOT to the commands and the data.
define stage_drop_in
cp $(PROJ4_HEADERS:%=include/%) $(STAGE)/$1/include
$(call fill_in,proj.pc,$1/lib/pkgconfig/proj.pc,,$(VERSION),$3)
$(call fill_in,proj4-config.cmake,$1/share/cmake/PROJ4/proj4-config.cmake,$2,,$3)
$(call fill_in,version.cmake,$1/share/cmake/PROJ4/proj4-config-version.cmake,,4.9.3)
endef

all: $(STAGE).stamp

# A stamp spares `sudo make install` the call to cargo, which root may not have. It bears the time
# of the start, so that an edit during the build is not missed.
$(CARGO_STAMP): $(SOURCES) | $(TOOLS)
	mkdir -p $(BUILT) && rm -f $(BUILT)/cargo*.stamp && touch $@.new
	$(CARGO_BUILD) --locked --profile $(PROFILE) --message-format json-render-diagnostics > $(BUILT)/cargo.json
	cp "$$(sed -n 's|.*"out_dir":"\([^"]*[/\\]hochwert-[0-9a-f]*[/\\]*out\)".*|\1|p' $(BUILT)/cargo.json)/epsg" $(BUILT)
	mv $@.new $@

# The whole prefix, which `install` and the packages only copy.
$(STAGE).stamp: $(LIBRARIES) $(FORTRAN_MODULE) $(RECIPES) $(wildcard LICENSE-*)
	rm -rf $@ $(STAGE)
	mkdir -p $(addprefix $(STAGE)/,$(FOLDERS))
	cp $(BUILT)/hochwert$(EXE) $(STAGE)/bin
	cp $(PROJ4_COMMANDS:%=$(BUILT)/%$(EXE)) $(STAGE)/$(DROP_IN)/bin
	cp include/*.h $(FORTRAN_MODULE) $(STAGE)/include/hochwert
	cp $(BUILT)/epsg $(addprefix data/proj/,$(INIT_FILES) proj_def.dat) data/BETA2007.gsb \
	    $(STAGE)/$(DROP_IN)/share/proj
	cp data/proj/esri $(STAGE)/$(DROP_IN)/share/proj/esri.extra
	cp data/README.md $(STAGE)/$(DROP_IN)/share/proj/NOTICE
	cp data/README.md $(STAGE)/share/doc/hochwert/NOTICE
	cp LICENSE-APACHE LICENSE-MIT $(STAGE)/share/doc/hochwert
	$(call fill_in,hochwert.pc,lib/pkgconfig/hochwert.pc,,$(VERSION))
	$(call fill_in,hochwert-config.cmake,lib/cmake/hochwert/hochwert-config.cmake,$(NATIVE_LIBRARY),)
	$(call fill_in,version.cmake,lib/cmake/hochwert/hochwert-config-version.cmake,,$(VERSION))
	$(call stage_drop_in,$(DROP_IN),$(PROJ_LIBRARY),)
	$(call stage_drop_in,$(LENIENT),../$(LENIENT_LIBRARY),/..)
	$(stage_system_files)
	$(STRIP) $(STRIP_FLAGS) $(addprefix $(STAGE)/,$(PROGRAMS))
	touch $@

# $(call copy_stage,ROOT), where the shell expands ROOT between double quotes.
define copy_stage
	@umask 022 && for folder in $(FOLDERS); do mkdir -p "$1/$$folder" || exit; done
	@for file in $(PROGRAMS); do install -m 755 $(STAGE)/$$file "$1/$$file" || exit; done
	@for file in $(PLAIN_FILES); do install -m 644 $(STAGE)/$$file "$1/$$file" || exit; done
	@for file in $(LINKS); do ln -sfn $$(readlink $(STAGE)/$$file) "$1/$$file" || exit; done
endef

install: all
	$(call copy_stage,$$INSTALL_ROOT)
	@echo "Installed in $$INSTALL_ROOT"

uninstall:
	@for file in $(FILES); do rm -f "$$INSTALL_ROOT/$$file" || exit; done
	@for folder in $(OWN_FOLDERS); do rmdir "$$INSTALL_ROOT/$$folder" 2> /dev/null || true; done
	@echo "Removed from $$INSTALL_ROOT"

DIST_NAME := hochwert-$(VERSION)-$(MACHINE)-$(SYSTEM_NAME)

dist: archive
	@if $(PYTHON) -m pip --version > /dev/null 2>&1; then $(MAKE) --no-print-directory wheel; \
	    else echo "No wheel was made, since $(PYTHON) has no pip."; fi

archive: all
	rm -rf $(BUILT)/dist
	$(call copy_stage,$(BUILT)/dist/$(DIST_NAME))
	cd $(BUILT)/dist && $(PACK)
	mkdir -p "$$DIST_FOLDER"
	mv $(BUILT)/dist/$(DIST_NAME).* "$$DIST_FOLDER"
	@$(if $(GLIBC_NOTE),echo "$(GLIBC_NOTE)")

wheel: all
	HOCHWERT_WHEEL_LIBRARY=$(abspath $(STAGE)/$(NATIVE_LIBRARY)) HOCHWERT_WHEEL_PLATFORM=$(WHEEL_PLATFORM) \
	    $(PYTHON) -m pip wheel --quiet --no-deps --wheel-dir "$$DIST_FOLDER" .

deb: all
	@$(if $(filter linux,$(SYSTEM)),,$(error a Debian package needs a Linux target))
	rm -rf $(BUILT)/deb
	$(call copy_stage,$(BUILT)/deb/usr)
	mkdir -p "$$DIST_FOLDER"
	OBJDUMP=$(CROSS)objdump packaging/deb $(BUILT)/deb $(VERSION) $(MACHINE) "$$DIST_FOLDER"

test:
	$(CARGO) test

headers:
	HOCHWERT_WRITE_HEADERS=1 $(CARGO) test --test headers

# Needs Debian's libproj-dev, proj-bin and time. ONLY=TEXT picks jobs by name.
bench: all
	$(CARGO) run --release --locked --manifest-path benches/peers/Cargo.toml -- $(BUILT) "$(ONLY)"
