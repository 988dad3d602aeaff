# Chooses the system, the tools and the folder of the build from TARGET, PROFILE and GLIBC.

MACHINE := $(if $(TARGET),$(firstword $(subst -, ,$(TARGET))),$(shell uname -m))
PLATFORM := $(or $(TARGET),$(shell uname -s | tr A-Z a-z))
ifneq ($(findstring msvc,$(PLATFORM)),)
$(error make builds for Windows with MinGW: use TARGET=$(MACHINE)-pc-windows-gnu)
endif
SYSTEM := $(if $(findstring windows,$(PLATFORM)),windows,$(if $(findstring darwin,$(PLATFORM)),macos,linux))
SYSTEM_NAME := $(if $(TARGET),$(SYSTEM),$(PLATFORM))

# How the names of the cross tools begin. Apple's tools serve both of its processors.
ifeq ($(SYSTEM),windows)
CROSS ?= $(MACHINE)-w64-mingw32-
else ifeq ($(SYSTEM),linux)
CROSS ?= $(if $(filter-out $(shell uname -m),$(MACHINE)),$(subst -unknown,,$(TARGET))-)
endif
ifeq ($(origin CC),default)
CC := $(if $(CROSS),$(CROSS)gcc,cc)
endif
STRIP ?= $(CROSS)strip

TRIPLE := $(TARGET)

# Packages are for other machines, so they are linked for an old C library if zig is at hand.
ifeq ($(SYSTEM_NAME),linux)
ifneq ($(GLIBC)$(filter dist archive wheel deb,$(MAKECMDGOALS)),)
ZIG ?= $(shell command -v zig || $(PYTHON) -c 'import ziglang; print(ziglang.__path__[0] + "/zig")' 2> /dev/null)
ifneq ($(origin GLIBC),command line)
GLIBC := $(if $(ZIG),2.17)
GLIBC_NOTE := $(if $(ZIG),,This package needs the glibc of its build. For 2.17: pip install ziglang)
endif
endif
ifneq ($(GLIBC),)
TRIPLE := $(MACHINE)-unknown-linux-gnu
GCC := $(CC)
override CC := $(abspath $(CARGO_TARGET_DIR))/$(MACHINE)-glibc-$(GLIBC)-cc
TOOLS := $(CC)

# Cargo takes a linker without arguments. The script is kept, so later calls need not find zig.
# It is written anew if they find another.
$(if $(ZIG),$(shell grep -qsF '$(ZIG)' '$(CC)' || rm -f '$(CC)'))
$(CC): packaging/zig-cc.in
	@test -n "$(ZIG)" || { echo "GLIBC=$(GLIBC) needs zig: pip install ziglang" >&2; exit 1; }
	mkdir -p $(@D)
	sed -e 's|@ZIG@|$(ZIG)|' -e 's|@TARGET@|$(MACHINE)-linux-gnu.$(GLIBC)|' \
	    -e "s|@LIBGCC@|$$($(GCC) -print-file-name=libgcc_s.so.1)|" $< > $@
	chmod +x $@
endif
endif

BUILT := $(CARGO_TARGET_DIR)$(TRIPLE:%=/%)/$(patsubst dev,debug,$(PROFILE))
CARGO_STAMP := $(BUILT)/cargo$(GLIBC).stamp
CARGO_BUILD = $(CARGO) build

# Without rustup's standard library for the target, Debian's Rust compiles one from its source.
ifneq ($(TARGET),)
ifeq ($(wildcard $(shell rustc --print target-libdir --target $(TARGET) 2> /dev/null)/libstd-*),)
ifneq ($(wildcard /usr/lib/rustlib/src/rust/library/std),)
CARGO_BUILD = RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc /usr/bin/cargo build -Zbuild-std

# That leaves out the two objects with which a 32-bit Windows program registers its unwind tables.
ifeq ($(TARGET),i686-pc-windows-gnu)
STARTUP := $(abspath $(CARGO_TARGET_DIR))/$(TARGET)/startup
TOOLS := $(STARTUP)/rsbegin.o $(STARTUP)/rsend.o
CARGO_BUILD += --config 'target.$(TARGET).rustflags=["-Lnative=$(STARTUP)"]'
$(TOOLS):
	mkdir -p $(@D)
	RUSTC_BOOTSTRAP=1 /usr/bin/rustc --target $(TARGET) --emit obj -o $@ \
	    /usr/lib/rustlib/src/rust/library/rtstartup/$(@F:.o=.rs)
endif
endif
endif
endif

CARGO_BUILD += --target-dir $(CARGO_TARGET_DIR)
ifneq ($(TRIPLE),)
CARGO_BUILD := env -u CC CC_$(subst -,_,$(TRIPLE))='$(CC)' $(CARGO_BUILD) --target $(TRIPLE) \
    --config 'target.$(TRIPLE).linker="$(CC)"'
endif
