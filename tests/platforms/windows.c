/*
 * What is different on Windows. It runs in a folder that has the grids Müller/ansi.gsb and
 * Łódź/wide.gsb, with a PROJ_LIB that leads to listed.gsb, and with the code page 1252.
 */

#include <float.h>
#include <malloc.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

#include <hochwert.h>
#include <projects.h>

#define CHECK(condition) ((condition) ? (void)0 : (printf("line %d: %s\n", __LINE__, #condition), exit(1)))
#define DHDN "+init=epsg:31466 +nadgrids="

static int is_official(double x, double y)
{
    return fabs(x - 279488.0076) < 1e-4 && fabs(y - 5654871.7129) < 1e-4;
}

static int shifts(const char *definition)
{
    projPJ from = pj_init_plus(definition), to = pj_init_plus("+init=epsg:25832");
    double x = 2490000, y = 5652000;
    int code = pj_transform(from, to, 1, 1, &x, &y, NULL);

    pj_free(from);
    pj_free(to);
    return code == 0 && is_official(x, y);
}

static char last_opened[MAX_PATH];

static PAFile open_in_ansi(projCtx context, const char *path, const char *mode)
{
    (void)context;
    snprintf(last_opened, sizeof last_opened, "%s", path);
    return (PAFile)fopen(path, mode);
}

static void paths(void)
{
    const char *folders[] = {"M\xfcller"};
    projFileAPI hooks = *pj_get_default_fileapi();
    char folder[MAX_PATH], definition[2 * MAX_PATH];
    hw_transformer *transformer;
    double x = 2490000, y = 5652000;

    CHECK(GetACP() == 1252);
    CHECK(shifts(DHDN "listed.gsb"));
    CHECK(shifts(DHDN ".\\M\xfcller\\ansi.gsb"));
    CHECK(shifts(DHDN "./M\xc3\xbcller/ansi.gsb"));
    CHECK(GetCurrentDirectoryA(sizeof folder, folder) && folder[1] == ':');
    sprintf(definition, DHDN "%s\\M\xfcller\\ansi.gsb", folder);
    CHECK(shifts(definition));
    sprintf(definition, "+init=%s\\M\xfcller\\own:dhdn", folder);
    CHECK(shifts(definition));

    CHECK(!shifts(DHDN "ansi.gsb"));
    pj_set_searchpath(1, folders);
    CHECK(shifts(DHDN "ansi.gsb"));
    hooks.FOpen = open_in_ansi;
    pj_ctx_set_fileapi(pj_get_default_ctx(), &hooks);
    CHECK(shifts(DHDN "ansi.gsb") && strstr(last_opened, "M\xfcller"));
    pj_ctx_set_fileapi(pj_get_default_ctx(), pj_get_default_fileapi());

    CHECK(hw_transformer_create(DHDN "./\xc5\x81\xc3\xb3" "d\xc5\xba/wide.gsb", "+init=epsg:25832", &transformer, NULL) == HW_OK);
    CHECK(hw_transform(transformer, HW_FORWARD, 1, &x, 1, &y, 1, NULL, 1, NULL, NULL) == HW_OK);
    CHECK(is_official(x, y));
    hw_transformer_free(transformer);
}

static void shared_with_the_runtime(void)
{
    projPJ system = pj_init_plus("+init=esri:54004");
    char *text = pj_get_def(system, 0), line[200];
    PAFile file = pj_open_lib(pj_get_default_ctx(), "epsg", "r");

    CHECK(HeapValidate((HANDLE)_get_heap_handle(), 0, text));
    free(text);
    pj_dalloc(malloc(100));
    CHECK(file && fgets(line, sizeof line, (FILE *)file) && strstr(line, "EPSG"));
    CHECK(fclose((FILE *)file) == 0);
    printf("before\n");
    pj_pr_list(system);
    printf("after\n");
}

static char last_logged[100];

static void keep_message(void *data, int level, const char *message)
{
    (void)data, (void)level;
    snprintf(last_logged, sizeof last_logged, "%s", message);
}

static void data_and_arguments(void)
{
    projPJ degrees = pj_init_plus("+proj=longlat +datum=WGS84");
    projPJ plane = pj_init_plus("+proj=eqc +datum=WGS84");
    projCtx context = pj_ctx_alloc();
    double x[] = {1, 1}, y[] = {0, 0};
    int (*volatile with_wide_count)(projPJ, projPJ, intptr_t, int, double *, double *, double *) = (void *)pj_transform;

    CHECK(!pj_init_plus("+proj=none") && pj_errno == -5 && &pj_errno == pj_get_errno_ref());
    CHECK(strncmp(pj_release, "Rel. 4.9.3", 10) == 0 && strcmp(pj_ellps[0].id, "MERIT") == 0);
    CHECK(plane->a == 6378137 && plane->inv && strcmp(plane->axis, "enu") == 0);
    /* Where long has 32 bits, the rest of its register may hold anything. */
    CHECK(with_wide_count(degrees, plane, (intptr_t)0x7777777700000001, 1, x, y, NULL) == 0);
    CHECK(x[0] == 6378137 && x[1] == 1);

    pj_ctx_set_debug(context, PJ_LOG_DEBUG_MINOR);
    pj_ctx_set_logger(context, keep_message);
    pj_log(context, PJ_LOG_ERROR, "%s %ld %.1f", "point", 7L, 0.5);
    CHECK(strcmp(last_logged, "point 7 0.5") == 0);
}

/* As in a program of Delphi or Fortran. */
static void with_traps(void)
{
    projPJ degrees = pj_init_plus("+proj=longlat +R=1"), globe = pj_init_plus("+proj=ortho +R=1");
    double x[] = {0, 5}, y[] = {0, 5};
    unsigned traps;

    _controlfp(_EM_INEXACT | _EM_UNDERFLOW | _EM_DENORMAL, _MCW_EM);
    traps = _controlfp(0, 0);
    CHECK(pj_transform(globe, degrees, 2, 1, x, y, NULL) == 0 && x[0] == 0 && x[1] == HUGE_VAL);
    CHECK(!pj_init_plus("+proj=lcc +lat_1=90 +lat_2=-90 +R=1") && _controlfp(0, 0) == traps);
}

int main(void)
{
    paths();
    shared_with_the_runtime();
    data_and_arguments();
    with_traps();
    printf("done\n");
    return 0;
}
