# The libraries for Linux and other ELF systems.

shared = lib$1.so.$2
unversioned = lib$1.so
SYSTEM_LIBS := -lpthread -ldl -lm
TAR_FLAGS := --owner=0 --group=0
WHEEL_PLATFORM := $(if $(GLIBC),manylinux_$(subst .,_,$(GLIBC)),$(SYSTEM_NAME))_$(MACHINE)
# An old system has an old pip, which knows only the tag's former name.
ifeq ($(GLIBC),2.17)
WHEEL_PLATFORM := $(WHEEL_PLATFORM).manylinux2014_$(MACHINE)
endif

include packaging/unix.mk

$(LINKED)/exports: $(CARGO_STAMP) $(RECIPES)
	mkdir -p $(LINKED)
	$(CROSS)nm -D --defined-only $(BUILT)/libhochwert.so | awk '{ print $$3 }' > $@
	{ echo '{ global:'; sed 's/$$/;/' $@; echo 'local: *; };'; } > $@.map

# What the exports reach of Cargo's archive. That leaves out SQLite and all else that only the
# commands use, and makes the archive's sources one object.
$(LINKED)/hochwert.o: $(LINKED)/exports
	$(CROSS)ld -r --gc-sections --strip-debug --force-group-allocation $$(sed 's/^/-u /' $<) \
	    $(BUILT)/libhochwert.a -o $@
	$(CROSS)objcopy -R .llvmbc -R .llvmcmd --strip-unneeded $@

# With no other global symbol but the choice of the release, it links beside any other Rust library.
$(LINKED)/libhochwert.a: $(LINKED)/hochwert.o
	$(CROSS)objcopy --keep-global-symbols=$(LINKED)/exports -G hochwert_proj_release \
	    $< $(LINKED)/libhochwert.o
	rm -f $@ && $(CROSS)ar rcs $@ $(LINKED)/libhochwert.o

$(LINKED)/hochwert-lenient.o: $(LINKED)/hochwert.o
	$(call make_lenient,$<,$@)

# Cargo's shared library has no soname, and we need five.
$(STRICT_LIBRARIES): $(LINKED)/hochwert.o
$(LINKED)/$(LENIENT_NAME): $(LINKED)/hochwert-lenient.o
$(SHARED_LIBRARIES):
	$(RELEASE_SOURCE)
	$(CC) -shared -fPIC -o $@ -Wl,-soname,$(@F) -Wl,--version-script,$(LINKED)/exports.map \
	    -Wl,--gc-sections,--as-needed,-z,relro,-z,now,-z,noexecstack,-z,defs \
	    $(LDFLAGS) $@.c $(if $(GLIBC),packaging/atfork.c) $^ -lgcc_s $(SYSTEM_LIBS)
