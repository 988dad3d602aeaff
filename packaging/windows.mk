# The libraries for Windows, by MinGW. Here the drop-in is the whole prefix, since a program finds
# its DLLs in its own folder and no modern PROJ can be hidden.

EXE := .exe
DROP_IN := .
NATIVE_LIBRARY := bin/hochwert.dll
PROJ_LIBRARY := bin/proj.dll
LENIENT_LIBRARY := bin/proj-lenient.dll
WHEEL_PLATFORM := $(if $(filter x86_64,$(MACHINE)),win_amd64,win32)
SYSTEM_LIBS := -lntdll -luserenv -lws2_32 -ldbghelp

LIBRARIES := $(LINKED)/hochwert.dll $(LINKED)/proj.dll $(LINKED)/proj-lenient.dll
PROGRAMS := $(NATIVE_LIBRARY) $(PROJ_LIBRARY) $(LENIENT_LIBRARY)
IMPORT_LIBRARIES := proj.lib proj_i.lib libproj.dll.a
PLAIN_FILES := $(addprefix lib/,hochwert.def hochwert.lib libhochwert.dll.a) \
    $(foreach folder,lib $(LENIENT)/lib,$(addprefix $(folder)/,proj.def $(IMPORT_LIBRARIES)))

PACK = $(PYTHON) -m zipfile -c $(DIST_NAME).zip $(DIST_NAME)

$(LIBRARIES:.dll=.def): $(LINKED)/%.def: $(CARGO_STAMP) $(RECIPES)
	mkdir -p $(LINKED)
	$(CROSS)nm --defined-only $(BUILT)/libhochwert.dll.a > $@.exports
	$(CROSS)nm --defined-only --extern-only $(BUILT)/libhochwert.a > $@.symbols 2> /dev/null
	awk -v library=$*.dll -v underscore=$(if $(filter i686,$(MACHINE)),_) -f packaging/def.awk \
	    data/ordinals.txt $@.symbols $@.exports > $@

# -static keeps MinGW's own DLLs out.
$(LIBRARIES): $(LINKED)/%.dll: $(LINKED)/%.def
	$(CC) -shared -static -o $@ $< -Wl,--gc-sections,--strip-debug,--no-insert-timestamp \
	    $(LDFLAGS) $(BUILT)/libhochwert.a $(SYSTEM_LIBS)
	$(if $(filter %-lenient,$*),$(call make_lenient,$@,$@.new) && mv $@.new $@)
	cd $(LINKED) && $(CROSS)dlltool --input-def $*.def --output-lib lib$*.dll.a

define stage_system_files
cp $(LIBRARIES) $(STAGE)/bin
cp $(addprefix $(LINKED)/,hochwert.def proj.def libhochwert.dll.a) $(STAGE)/lib
cp $(LINKED)/libhochwert.dll.a $(STAGE)/lib/hochwert.lib
cp $(LINKED)/proj-lenient.def $(STAGE)/$(LENIENT)/lib/proj.def
for name in $(IMPORT_LIBRARIES); do cp $(LINKED)/libproj.dll.a $(STAGE)/lib/$$name \
    && cp $(LINKED)/libproj-lenient.dll.a $(STAGE)/$(LENIENT)/lib/$$name || exit; done
endef
