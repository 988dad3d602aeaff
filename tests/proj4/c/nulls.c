/* NULL for each pointer, and counts that are zero or negative. */

#include <limits.h>

#include <geodesic.h>
#include <hochwert.h>
#include <projects.h>

#include "check.h"
#include "samples.h"

static void handles(void)
{
    char *words[] = {"proj=utm", NULL};
    projPJ utm = pj_init_plus_ctx(NULL, UTM32);
    projUV pair = {0, 0};
    projUVW triple = {0, 0, 0};
    struct FACTORS factors;
    double a = 0;

    CHECK(!pj_init(0, words) && !pj_init(-1, words) && !pj_init(1, NULL) && !pj_init(2, words));
    CHECK(!pj_init_ctx(NULL, 1, NULL) && !pj_init_plus(NULL) && !pj_init_plus_ctx(NULL, NULL));
    CHECK(pj_errno == -1 && pj_ctx_get_errno(NULL) == -1);
    CHECK(pj_fwd(pair, NULL).u == HUGE_VAL && pj_inv(pair, NULL).v == HUGE_VAL);
    CHECK(pj_fwd3d(triple, NULL).u == HUGE_VAL && pj_inv3d(triple, NULL).v == HUGE_VAL);
    CHECK(utm->fwd(pair, NULL).u == HUGE_VAL && utm->inv(pair, NULL).u == HUGE_VAL);
    CHECK(pj_is_latlong(NULL) && !pj_is_geocent(NULL));
    CHECK(!pj_compare_datums(NULL, utm) && !pj_compare_datums(utm, NULL));
    CHECK(!pj_latlong_from_proj(NULL) && !pj_get_def(NULL, 0));
    CHECK(pj_factors(pair, NULL, 0, &factors) == 1 && pj_factors(pair, utm, 0, NULL) == 1);
    pj_get_spheroid_defn(NULL, &a, &a);
    pj_get_spheroid_defn(utm, NULL, NULL);
    CHECK(a == 0 && pj_get_ctx(NULL) == pj_get_default_ctx());
    pj_set_ctx(NULL, NULL);
    pj_set_ctx(utm, NULL);
    CHECK(pj_get_ctx(utm) == pj_get_default_ctx());
    pj_pr_list(NULL);
    pj_free(NULL);
    pj_free(utm);
}

static void points(void)
{
    projPJ gk2 = pj_init_plus(GK2), utm = pj_init_plus(UTM32);
    projPJ geocentric = pj_init_plus("+proj=geocent +datum=WGS84");
    int (*between[])(projPJ, projPJ, long, int, double *, double *, double *) = {pj_transform,
                                                                              pj_datum_transform};
    int (*convert[])(double, double, long, int, double *, double *, double *) = {
        pj_geocentric_to_geodetic, pj_geodetic_to_geocentric};
    double x = 1, y = 2, z = 3;

    for (int index = 0; index < 2; index++) {
        CHECK(between[index](NULL, utm, 1, 1, &x, &y, &z) == -1);
        CHECK(between[index](gk2, NULL, 1, 1, &x, &y, &z) == -1);
        CHECK(between[index](gk2, utm, 1, 1, NULL, &y, &z) == -1);
        CHECK(between[index](gk2, utm, 1, 1, &x, NULL, &z) == -1);
        CHECK(between[index](gk2, utm, -1, 1, &x, &y, &z) == -1);
        CHECK(between[index](gk2, utm, LONG_MIN, 1, &x, &y, &z) == -1);
        CHECK(between[index](gk2, utm, LONG_MAX, INT_MAX, &x, &y, &z) == -1);
        CHECK(between[index](gk2, utm, 0, 1, &x, &y, &z) == 0);
        CHECK(between[index](gk2, utm, 0, 0, NULL, NULL, NULL) == 0);
        CHECK(convert[index](6378137, 0, 1, 1, NULL, &y, &z) == -1);
        CHECK(convert[index](6378137, 0, 1, 1, &x, NULL, &z) == -1);
        CHECK(convert[index](6378137, 0, 1, 1, &x, &y, NULL) == -45);
        CHECK(convert[index](6378137, 0, -1, 1, &x, &y, &z) == -1);
        CHECK(convert[index](6378137, 0, 0, 1, &x, &y, &z) == 0);
        CHECK(convert[index](0, 0, 1, 1, &x, &y, &z) == -45);
    }
    CHECK(pj_transform(utm, geocentric, 1, 1, &x, &y, NULL) == -45);
    CHECK(pj_apply_gridshift(NULL, NULL, 0, 1, 1, &x, &y, &z) == -1);
    CHECK(pj_apply_gridshift(NULL, "BETA2007.gsb", 0, 1, 1, NULL, &y, &z) == -1);
    CHECK(pj_apply_gridshift(NULL, "BETA2007.gsb", 1, 1, 1, &x, NULL, &z) == -1);
    CHECK(pj_apply_gridshift(NULL, "BETA2007.gsb", 0, -1, 1, &x, &y, NULL) == -1);
    CHECK(pj_apply_gridshift(NULL, "BETA2007.gsb", 0, 0, 1, &x, &y, NULL) == 0);
    CHECK(x == 1 && y == 2 && z == 3);

    double xs[] = {GK2_X, GK2_X}, ys[] = {GK2_Y, GK2_Y};
    CHECK(pj_transform(gk2, utm, 2, -1, xs + 1, ys + 1, NULL) == 0);
    CHECK(IS_IN_UTM32(xs[0], ys[0]) && IS_IN_UTM32(xs[1], ys[1]));
    pj_free(gk2), pj_free(utm), pj_free(geocentric);
}

static void native(void)
{
    hw_transformer *beta = (hw_transformer *)&failures;
    hw_error error;
    double x = GK2_X, y = GK2_Y;

    CHECK(hw_transformer_create(NULL, UTM32, &beta, &error) == HW_ERROR_ARGUMENT && beta == NULL);
    CHECK(strstr(error.message, "source") != NULL);
    CHECK(hw_transformer_create(GK2, NULL, &beta, NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transformer_create(GK2, UTM32, NULL, NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transformer_create(GK2, UTM32, &beta, NULL) == HW_OK);
    CHECK(hw_transformer_set_threads(NULL, 1, NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transformer_set_threads(beta, -1, NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transformer_warning(NULL, 0) == NULL && hw_transformer_warning(beta, -1) == NULL);
#define TRANSFORM(handle, direction, count, x, y) \
    hw_transform(handle, direction, count, x, 0, y, 0, NULL, 0, NULL, NULL)
    CHECK(TRANSFORM(NULL, HW_FORWARD, 1, &x, &y) == HW_ERROR_ARGUMENT);
    CHECK(TRANSFORM(beta, 0, 1, &x, &y) == HW_ERROR_ARGUMENT);
    CHECK(TRANSFORM(beta, HW_FORWARD, 1, NULL, &y) == HW_ERROR_ARGUMENT);
    CHECK(TRANSFORM(beta, HW_FORWARD, 1, &x, NULL) == HW_ERROR_ARGUMENT);
    CHECK(TRANSFORM(beta, HW_FORWARD, -1, &x, &y) == HW_ERROR_ARGUMENT);
    CHECK(TRANSFORM(beta, HW_FORWARD, 0, NULL, NULL) == HW_OK);
    CHECK(TRANSFORM(beta, HW_FORWARD, 1, &x, &y) == HW_OK && IS_IN_UTM32(x, y));
    hw_transformer_free(NULL);
    hw_transformer_free(beta);
}

static void contexts_and_files(void)
{
    static projFileAPI no_functions;
    const char *folders[] = {NULL};
    projCtx ctx = pj_ctx_alloc();
    char line[8];
    PAFile file;

    write_text("text", "line\n");
    file = pj_ctx_fopen(NULL, "text", "r");
    CHECK(file && !pj_ctx_fopen(NULL, NULL, "r") && !pj_ctx_fopen(NULL, "text", NULL));
    CHECK(!pj_open_lib(NULL, NULL, "r") && !pj_open_lib(NULL, "./text", NULL));
    CHECK(pj_ctx_fread(NULL, NULL, 1, 1, file) == 0 && pj_ctx_fread(NULL, line, 1, 1, NULL) == 0);
    CHECK(pj_ctx_fseek(NULL, NULL, 0, SEEK_SET) == -1 && pj_ctx_ftell(NULL, NULL) == -1);
    CHECK(!pj_ctx_fgets(NULL, NULL, 8, file) && !pj_ctx_fgets(NULL, line, 8, NULL));
    CHECK(!pj_ctx_fgets(NULL, line, 0, file) && !pj_ctx_fgets(NULL, line, -1, file));
    pj_ctx_set_fileapi(ctx, &no_functions);
    CHECK(!pj_ctx_fopen(ctx, "text", "r") && pj_ctx_fread(ctx, line, 1, 1, file) == 0);
    CHECK(pj_ctx_fseek(ctx, file, 0, SEEK_SET) == -1 && pj_ctx_ftell(ctx, file) == -1);
    CHECK(!pj_ctx_fgets(ctx, line, 8, file) && !pj_init_plus_ctx(ctx, "+init=./text:1"));
    pj_ctx_fclose(ctx, file);
    pj_ctx_fclose(NULL, file);
    pj_ctx_fclose(NULL, NULL);
    pj_ctx_set_fileapi(ctx, NULL);
    CHECK(pj_ctx_get_fileapi(ctx) == pj_get_default_fileapi());
    CHECK(pj_ctx_get_fileapi(NULL) == pj_get_default_fileapi());

    pj_set_finder(NULL);
    pj_set_searchpath(1, NULL);
    pj_set_searchpath(-1, folders);
    pj_set_searchpath(1, folders);
    pj_ctx_set_debug(ctx, PJ_LOG_DEBUG_MINOR);
    pj_log(ctx, PJ_LOG_ERROR, NULL);
    pj_ctx_set_logger(ctx, NULL);
    pj_log(ctx, PJ_LOG_ERROR, "unheard");
    CHECK(!pj_init_plus_ctx(ctx, "+proj=nonesuch"));
    pj_log(NULL, PJ_LOG_ERROR, "unheard");
    pj_stderr_logger(NULL, PJ_LOG_ERROR, NULL);
    pj_ctx_set_app_data(NULL, NULL);
    pj_ctx_set_debug(NULL, PJ_LOG_NONE);
    pj_ctx_set_logger(NULL, pj_stderr_logger);
    pj_ctx_set_errno(NULL, -7);
    CHECK(pj_errno == -7 && pj_ctx_get_app_data(NULL) == NULL);
    pj_ctx_free(ctx);
    pj_ctx_free(NULL);
    pj_ctx_free(pj_get_default_ctx());
    pj_dalloc(NULL);
    CHECK(pj_dealloc(NULL) == NULL && pj_dealloc(pj_malloc(0)) == NULL);
    CHECK(pj_calloc(-1, -1) == NULL && pj_strerrno(0) == NULL && pj_strerrno(INT_MIN) != NULL);
    pj_release_lock();
    pj_cleanup_lock();
}

static void texts(void)
{
    paralist *list = pj_mkparam("R=1");
    char *end = "";
    double a;

    CHECK(pj_strtod(NULL, &end) == 0 && end == NULL && pj_atof(NULL) == 0);
    CHECK(dmstor(NULL, NULL) == HUGE_VAL && dmstor_ctx(NULL, NULL, &end) == HUGE_VAL);
    CHECK(rtodms(NULL, 1, 0, 0) == NULL && pj_mkparam(NULL) == NULL);
    CHECK(pj_param(NULL, NULL, "tR").i == 0 && pj_param(NULL, list, NULL).s == NULL);
    CHECK(pj_param(NULL, list, "").i == 0);
    CHECK(pj_ell_set(NULL, list, NULL, &a) == 1 && pj_ell_set(NULL, list, &a, NULL) == 1);
    free(list);
}

static void geodesics(void)
{
    struct geod_geodesic g;
    struct geod_geodesicline line;
    struct geod_polygon polygon;
    double value = 0, corners[] = {0, 1, 2};
#define GIVES_NAN(call) CHECK((value = 0, call, isnan(value)))

    geod_init(NULL, 1, 0);
    geod_init(&g, 1, 0);
    GIVES_NAN(geod_direct(NULL, 1, 2, 3, 4, &value, NULL, NULL));
    GIVES_NAN(geod_inverse(NULL, 1, 2, 3, 4, &value, NULL, NULL));
    GIVES_NAN(geod_position(NULL, 1, &value, NULL, NULL));
    CHECK(NEAR(geod_gendirect(&g, 0, 0, 0, 0, M_PI, 0, 0, 0, 0, 0, 0, 0, 0), 180, 1e-12));
    CHECK(NEAR(geod_geninverse(&g, 0, 0, 0, 90, 0, 0, 0, 0, 0, 0, 0), 90, 1e-12));
    CHECK(isnan(geod_genposition(NULL, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)));
    geod_lineinit(NULL, &g, 1, 2, 3, 0);
    geod_directline(NULL, &g, 1, 2, 3, 4, 0);
    geod_gendirectline(NULL, &g, 1, 2, 3, 0, 4, 0);
    geod_inverseline(NULL, &g, 1, 2, 3, 4, 0);
    geod_inverseline(&line, NULL, 1, 2, 3, 4, 0);
    GIVES_NAN(geod_position(&line, 1, &value, NULL, NULL));
    geod_setdistance(NULL, 1);
    geod_gensetdistance(NULL, 0, 1);

    geod_polygon_init(NULL, 0);
    geod_polygon_clear(NULL);
    geod_polygon_addpoint(&g, NULL, 1, 2);
    geod_polygon_addedge(&g, NULL, 1, 2);
    GIVES_NAN(geod_polygon_compute(&g, NULL, 0, 0, &value, NULL));
    GIVES_NAN(geod_polygon_testpoint(&g, NULL, 1, 2, 0, 0, NULL, &value));
    GIVES_NAN(geod_polygon_testedge(&g, NULL, 1, 2, 0, 0, &value, NULL));
    geod_polygon_init(&polygon, 0);
    geod_polygon_addpoint(NULL, &polygon, 1, 2);
    geod_polygon_addedge(NULL, &polygon, 1, 2);
    GIVES_NAN(geod_polygon_compute(NULL, &polygon, 0, 0, &value, NULL));
    GIVES_NAN(geod_polygonarea(&g, NULL, corners, 3, &value, NULL));
    GIVES_NAN(geod_polygonarea(&g, corners, NULL, 3, NULL, &value));
    geod_polygonarea(&g, corners, corners, -1, &value, NULL);
    CHECK(value == 0);
}

int main(void)
{
    handles();
    points();
    native();
    contexts_and_files();
    texts();
    geodesics();
    return verdict();
}
