/* The release of PROJ.4 whose structures callers expect. The Makefile links the libraries with the
 * older sonames against another definition. */

#if defined(__GNUC__) && !defined(_WIN32)
__attribute__((weak))
#endif
const int hochwert_proj_release = 493;
