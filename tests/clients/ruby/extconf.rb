# Asks for PROJ.4 in either of the ways in which gems did.
require "mkmf"

if ARGV.include?("by_flag")
  dir_config("proj", "/usr/include", "/usr/lib")
  $libs << " -lproj"
  found = have_func("pj_init_plus", "proj_api.h")
else
  found = have_header("proj_api.h") && have_library("proj", "pj_init_plus")
end
abort "no PROJ.4" unless found
create_makefile("client")
