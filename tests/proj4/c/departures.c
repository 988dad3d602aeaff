/* Where we differ from PROJ 4.9.3 on purpose, and how the logger hears of it. */

#include <proj_api.h>

#include "check.h"
#include "samples.h"

static struct heard heard;
static projCtx ctx;

/* The shift or error at a place, asked three times with new handles. */
static int shift_between(const char *from, const char *to, double longitude, double latitude)
{
    int result = 0;
    heard.count = 0;
    for (int round = 0; round < 3; round++) {
        projPJ source = pj_init_plus_ctx(ctx, from), target = pj_init_plus_ctx(ctx, to);
        result = shift_at(source, target, longitude, latitude);
        CHECK(shift_at(source, target, longitude, latitude) == result);
        pj_free(source), pj_free(target);
    }
    return result;
}

static int heard_once(const char *words)
{
    return heard.count == 1 && heard.level == PJ_LOG_ERROR && strstr(heard.last, words) != NULL;
}

static int is_refused(const char *definition, int number, const char *named)
{
    heard.count = 0;
    return !pj_init_plus_ctx(ctx, definition) && pj_ctx_get_errno(ctx) == number && heard_once(named);
}

static void grids(void)
{
    write_grid("two.gsb", 2, 2);
    CHECK(shift_between(ON_GRID("./two.gsb"), WGS84, 5, 50) == 2 && heard.count == 0);
    CHECK(shift_between(ON_GRID("./two.gsb"), WGS84, 20, 50) == -48);
    CHECK(shift_between(ON_GRID("./two.gsb,null"), WGS84, 20, 50) == 0 && heard.count == 0);
    setenv("HOCHWERT_GRID_FALLBACK", "unshifted", 1);
    CHECK(shift_between(ON_GRID("./two.gsb"), WGS84, 20, 50) == 0 && heard_once("unshifted"));
    unsetenv("HOCHWERT_GRID_FALLBACK");

    CHECK(shift_between(ON_GRID("@absent,@gone"), WGS84, 5, 50) == 0 && heard_once("@absent,@gone"));
    CHECK(shift_between("+proj=latlong +ellps=GRS80 +nadgrid=./two.gsb", WGS84, 5, 50) == 0);
    CHECK(heard_once("did you mean nadgrids?"));
    CHECK(shift_between(ON_GRID("./two.gsb"), "+proj=latlong +ellps=GRS80", 5, 50) == 0);
    CHECK(heard_once("names no datum"));
}

static void failed_points(void)
{
    const char *folders[] = {"/somewhere"};
    projPJ lost = pj_init_plus_ctx(ctx, "+proj=tmerc +lon_0=6 +ellps=bessel +nadgrids=absent.gsb");
    projPJ wgs84 = pj_init_plus_ctx(ctx, WGS84), utm = pj_init_plus_ctx(ctx, UTM32);
    double x[] = {1000, 0.15, HUGE_VAL}, y[] = {2000, 0.9, 7};

    pj_set_searchpath(1, folders);
    heard.count = 0;
    CHECK(pj_transform(lost, utm, 2, 1, x, y, NULL) == -38 && x[0] == 1000 && y[1] == 0.9);
    CHECK(pj_transform(lost, utm, 1, 1, x, y, NULL) == -38 && x[0] == 1000 && y[0] == 2000);
    CHECK(heard_once("/somewhere/absent.gsb"));

    CHECK(pj_transform(wgs84, utm, 1, 1, x, y, NULL) == -14 && x[0] == HUGE_VAL && y[0] == HUGE_VAL);
    x[0] = 0.15, y[0] = 2;
    CHECK(pj_transform(wgs84, utm, 3, 1, x, y, NULL) == 0 && x[0] == HUGE_VAL && y[0] == HUGE_VAL);
    CHECK(NEAR(x[1], 500000, 50000) && x[2] == HUGE_VAL && y[2] == 7);
    pj_free(lost), pj_free(wgs84), pj_free(utm);
}

static void definitions(void)
{
    projPJ upper = pj_init_plus("+init=EPSG:31467"), wgs84 = pj_init_plus(WGS84);
    projPJ etrs89 = pj_init_plus("+proj=latlong +ellps=GRS80 +towgs84=0,0,0");
    projPJ overridden = pj_init_plus("+init=epsg:31467 +nadgrids=./two.gsb");
    projPJ base = pj_latlong_from_proj(overridden);
    double x = 0.15, y = 0.9, z = 100;

    CHECK(is_refused("+proj=tmerc +x_0=2.500.000", -16, "+x_0=2.500.000"));
    CHECK(is_refused("+proj=tmerc +k=0,9996", -16, "+k=0,9996"));
    CHECK(is_refused("+proj=tmerc +towgs84=598,1,73,7,418,2", -16, "+towgs84"));
    CHECK(is_refused("+proj=aea +lat_1=30 +lat_2=-30", -21, "parallels"));
    CHECK(upper != NULL && shift(base, wgs84) == 2);
    CHECK(pj_compare_datums(etrs89, wgs84) && pj_transform(etrs89, wgs84, 1, 1, &x, &y, &z) == 0);
    CHECK(x == 0.15 && y == 0.9 && z == 100);
    pj_free(upper), pj_free(wgs84), pj_free(etrs89), pj_free(overridden), pj_free(base);
}

int main(void)
{
    ctx = listening_context(&heard);
    grids();
    failed_points();
    definitions();
    pj_ctx_set_debug(ctx, PJ_LOG_NONE);
    CHECK(shift_between(ON_GRID("@unheard"), WGS84, 5, 50) == 0 && heard.count == 0);
    pj_ctx_free(ctx);

    /* The default logger says this if PROJ_DEBUG is set. */
    ctx = pj_get_default_ctx();
    shift_between(ON_GRID("@by_default"), WGS84, 5, 50);
    return verdict();
}
