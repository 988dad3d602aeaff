# The libraries for macOS. These rules have never run there.

shared = lib$1.$2.dylib
unversioned = lib$1.dylib
SYSTEM_LIBS := -lm -liconv
STRIP_FLAGS := -x
APPLE_MACHINE := $(subst aarch64,arm64,$(MACHINE))
WHEEL_PLATFORM := macosx_11_0_$(APPLE_MACHINE)
export MACOSX_DEPLOYMENT_TARGET := 11.0

include packaging/unix.mk

$(LINKED)/exports: $(CARGO_STAMP) $(RECIPES)
	mkdir -p $(LINKED)
	nm -gjU $(BUILT)/libhochwert.dylib > $@

$(LINKED)/libhochwert.a: $(LINKED)/exports
	cp $(BUILT)/libhochwert.a $@

$(STRICT_LIBRARIES): $(LINKED)/libhochwert.a
$(LINKED)/$(LENIENT_NAME): $(LINKED)/libhochwert-lenient.a
# A program refuses a library whose version is below that of the one that it was linked with.
$(SHARED_LIBRARIES): $(LINKED)/exports
	$(RELEASE_SOURCE)
	$(CC) -arch $(APPLE_MACHINE) -dynamiclib -o $@ -install_name @rpath/$(@F) \
	    -compatibility_version 30 -current_version 30 -Wl,-exported_symbols_list,$<,-dead_strip \
	    $$(sed 's/^/-Wl,-u,/' $<) $(LDFLAGS) $@.c $(filter %.a,$^) $(SYSTEM_LIBS)
