dnl Asks for PROJ.4 in all the ways in which its clients did.
AC_INIT([client], [1])
AC_PROG_CC
AC_CHECK_HEADERS([proj_api.h projects.h], [], [AC_MSG_ERROR([no header of PROJ.4])])
AC_CHECK_LIB([proj], [pj_init_plus], [], [AC_MSG_ERROR([no libproj with the old interface])])

AC_PATH_PROG([PROJ], [proj])
AS_CASE([`"$PROJ" 2>&1 | sed 1q`], ["Rel. 4."*], [], [AC_MSG_ERROR([proj is of another release])])
AS_IF([pkg-config --max-version=4.99 proj], [], [AC_MSG_ERROR([pkg-config knows another PROJ])])

AC_RUN_IFELSE(
  [AC_LANG_PROGRAM([[#include <proj_api.h>]], [[return !pj_open_lib(pj_get_default_ctx(), "epsg", "r");]])],
  [], [AC_MSG_ERROR([the file epsg was not found])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
