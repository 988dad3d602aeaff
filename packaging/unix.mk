# What Linux and macOS share. They define `shared` and `unversioned`, the names of a library.

DROP_IN := lib/hochwert/proj4
NATIVE_LIBRARY := lib/$(call shared,hochwert,0)
PROJ_LIBRARY := lib/$(call shared,proj,12)
# With a soname of its own, no search path can put the strict library in its place.
LENIENT_NAME := $(call shared,proj-lenient,12)
LENIENT_LIBRARY := lib/$(LENIENT_NAME)

# PROJ 4.8 and 4.9.2 had a shorter PJ, so each soname is a library of its own.
PROJ_NAMES := $(foreach number,0 9 12,$(call shared,proj,$(number))) $(LENIENT_NAME)
$(LINKED)/$(call shared,proj,0): RELEASE := 480
$(LINKED)/$(call shared,proj,9): RELEASE := 492
RELEASE := 493
RELEASE_SOURCE = echo 'const int hochwert_proj_release = $(RELEASE);' > $@.c
# Those of PROJ 5 to 7 stand where no search path leads, or they would hide a real one.
LATER_NAMES := $(foreach number,13 15 19,$(DROP_IN)/lib/proj5-7/$(call shared,proj,$(number)))

SHARED_LIBRARIES := $(addprefix $(LINKED)/,$(notdir $(NATIVE_LIBRARY)) $(PROJ_NAMES))
STRICT_LIBRARIES := $(filter-out %/$(LENIENT_NAME),$(SHARED_LIBRARIES))
LIBRARIES := $(SHARED_LIBRARIES) $(LINKED)/libhochwert.a $(LINKED)/libhochwert-lenient.a

$(LINKED)/libhochwert-lenient.a: $(LINKED)/libhochwert.a
	$(call make_lenient,$<,$@)

PROGRAMS := $(NATIVE_LIBRARY) $(addprefix $(DROP_IN)/lib/,$(PROJ_NAMES))
LINKS := lib/$(call unversioned,hochwert) $(DROP_IN)/lib/$(call unversioned,proj) \
    $(DROP_IN)/lib/libproj.a $(DROP_IN)/lib64 $(LATER_NAMES) \
    $(addprefix $(LENIENT)/,lib/$(call unversioned,proj) $(LENIENT_LIBRARY) lib64 bin share/proj)
PLAIN_FILES := lib/libhochwert.a $(LENIENT)/lib/libproj.a share/man/man1/hochwert.1 \
    share/bash-completion/completions/hochwert share/fish/vendor_completions.d/hochwert.fish \
    share/zsh/site-functions/_hochwert

PACK = tar -czf $(DIST_NAME).tar.gz $(TAR_FLAGS) $(DIST_NAME)

# The command writes its own manual, and that of another processor cannot run here.
HOCHWERT := $(if $(filter $(shell uname -m),$(MACHINE)),$(BUILT)/hochwert, \
    env -u CC $(CARGO) run --quiet --locked --target-dir $(CARGO_TARGET_DIR) --)

# Red Hat's gcc prefers /usr/lib64 to a folder of LIBRARY_PATH, unless that has a lib64 beside it.
define stage_system_files
cp $(LINKED)/libhochwert.a $(LINKED)/$(notdir $(NATIVE_LIBRARY)) $(STAGE)/lib
cp $(addprefix $(LINKED)/,$(PROJ_NAMES)) $(STAGE)/$(DROP_IN)/lib
ln -s $(notdir $(NATIVE_LIBRARY)) $(STAGE)/lib/$(call unversioned,hochwert)
ln -s $(notdir $(PROJ_LIBRARY)) $(STAGE)/$(DROP_IN)/lib/$(call unversioned,proj)
ln -s ../../../libhochwert.a $(STAGE)/$(DROP_IN)/lib/libproj.a
ln -s lib $(STAGE)/$(DROP_IN)/lib64
for name in $(LATER_NAMES); do ln -s ../$(notdir $(PROJ_LIBRARY)) $(STAGE)/$$name || exit; done
cp $(LINKED)/libhochwert-lenient.a $(STAGE)/$(LENIENT)/lib/libproj.a
ln -s ../../$(LENIENT_LIBRARY) $(STAGE)/$(LENIENT)/$(LENIENT_LIBRARY)
ln -s $(LENIENT_NAME) $(STAGE)/$(LENIENT)/lib/$(call unversioned,proj)
ln -s lib $(STAGE)/$(LENIENT)/lib64
ln -s ../bin $(STAGE)/$(LENIENT)/bin
ln -s ../../share/proj $(STAGE)/$(LENIENT)/share/proj
$(HOCHWERT) man > $(STAGE)/share/man/man1/hochwert.1
$(HOCHWERT) completions bash > $(STAGE)/share/bash-completion/completions/hochwert
$(HOCHWERT) completions fish > $(STAGE)/share/fish/vendor_completions.d/hochwert.fish
$(HOCHWERT) completions zsh > $(STAGE)/share/zsh/site-functions/_hochwert
endef
