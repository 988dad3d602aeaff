# The libraries for Windows, by MinGW. Here the drop-in is the whole prefix, since a program finds
# its DLLs in its own folder and no modern PROJ can be hidden.

EXE := .exe
DROP_IN := .
NATIVE_LIBRARY := bin/hochwert.dll
PROJ_LIBRARY := bin/proj.dll
WHEEL_PLATFORM := $(if $(filter x86_64,$(MACHINE)),win_amd64,win32)
SYSTEM_LIBS := -lntdll -luserenv -lws2_32 -ldbghelp

LIBRARIES := $(LINKED)/hochwert.dll $(LINKED)/proj.dll
PROGRAMS := $(NATIVE_LIBRARY) $(PROJ_LIBRARY)
PLAIN_FILES := $(addprefix lib/,hochwert.def hochwert.lib libhochwert.dll.a \
    proj.def proj.lib proj_i.lib libproj.dll.a)

PACK = $(PYTHON) -m zipfile -c $(DIST_NAME).zip $(DIST_NAME)

$(LINKED)/hochwert.def $(LINKED)/proj.def: $(LINKED)/%.def: $(CARGO_STAMP) $(RECIPES)
	mkdir -p $(LINKED)
	$(CROSS)nm --defined-only $(BUILT)/libhochwert.dll.a > $@.exports
	$(CROSS)nm --defined-only --extern-only $(BUILT)/libhochwert.a > $@.symbols 2> /dev/null
	awk -v library=$*.dll -v underscore=$(if $(filter i686,$(MACHINE)),_) -f packaging/def.awk \
	    data/ordinals.txt $@.symbols $@.exports > $@

# -static keeps MinGW's own DLLs out.
$(LIBRARIES): $(LINKED)/%.dll: $(LINKED)/%.def
	$(CC) -shared -static -o $@ $< -Wl,--gc-sections,--strip-debug,--no-insert-timestamp \
	    $(LDFLAGS) $(BUILT)/libhochwert.a $(SYSTEM_LIBS)
	cd $(LINKED) && $(CROSS)dlltool --input-def $*.def --output-lib lib$*.dll.a

define stage_system_files
cp $(LIBRARIES) $(STAGE)/bin
cp $(addprefix $(LINKED)/,hochwert.def proj.def libhochwert.dll.a libproj.dll.a) $(STAGE)/lib
cp $(LINKED)/libhochwert.dll.a $(STAGE)/lib/hochwert.lib
cp $(LINKED)/libproj.dll.a $(STAGE)/lib/proj.lib
cp $(LINKED)/libproj.dll.a $(STAGE)/lib/proj_i.lib
endef
