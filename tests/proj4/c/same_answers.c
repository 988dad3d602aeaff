/* Odd cases in which programs rely on what PROJ 4.9.3 does. */

#include <hochwert.h>
#include <projects.h>

#include "check.h"
#include "samples.h"

static struct heard heard;
static projCtx ctx;

static int has_figure(const char *definition, double a, double es)
{
    PJ *handle = pj_init_plus(definition);
    int has = handle != NULL && handle->a == a && NEAR(handle->es, es, 1e-9);
    pj_free(handle);
    return has;
}

static int warns(const char *definition, const char *words)
{
    heard.count = 0;
    pj_free(pj_init_plus_ctx(ctx, definition));
    return heard.count == 1 && strstr(heard.last, words) != NULL;
}

static void definitions(void)
{
    CHECK(has_figure("+init=epsg:3035 +a=6371000 +b=6371000", 6371000, 0));
    CHECK(has_figure("+init=epsg:25832 +datum=potsdam", 6377397.155, 0.006674372));
    CHECK(has_figure("+init=epsg:3035 +R=6371000", 6371000, 0));
    CHECK(has_figure("+init=epsg:25832 +es=0.005", 6378137, 0.005));
    CHECK(warns("+init=epsg:25832 +datum=potsdam", "+datum=potsdam does not set the shift"));
    CHECK(!warns("+init=epsg:25832 +datum=WGS84", "") && !warns("+init=epsg:4326 +datum=potsdam", ""));
    CHECK(!pj_init_plus("+proj=merc +b=6000000") && pj_errno == -12);
    CHECK(warns("+proj=latlong +catalog=list.csv", "+catalog=list.csv") && pj_errno == -38);
}

/* Runs the point alone, and as the second of a batch. */
static int gives(projPJ from, projPJ to, const double given[3], const double wanted[3])
{
    for (int count = 1; count <= 2; count++) {
        double points[2][3] = {{0.1, 0.87, 0}, {given[0], given[1], given[2]}}, *first = points[2 - count];
        if (pj_transform(from, to, count, 3, first, first + 1, first + 2) != 0 || pj_errno != 0)
            return 0;
        for (int axis = 0; axis < 3; axis++)
            if (isnan(wanted[axis]) ? !isnan(points[1][axis]) : points[1][axis] != wanted[axis])
                return 0;
    }
    return 1;
}

#define POINT(x, y, z) ((const double[]){x, y, z})

static void gaps(void)
{
    /* GTX: 2 by 2 nodes of 0 m, from 0 degrees in steps of 64. */
    const unsigned char flat[56] = {[16] = 0x40, 0x50, [24] = 0x40, 0x50, [35] = 2, [39] = 2};
    FILE *file = fopen("flat.gtx", "wb");
    projPJ wgs84 = pj_init_plus(WGS84), utm = pj_init_plus(UTM32), gk2 = pj_init_plus(GK2);
    projPJ potsdam = pj_init_plus("+proj=latlong +datum=potsdam");
    projPJ geoid = pj_init_plus(WGS84 " +geoidgrids=./flat.gtx");
    projUV gap = {NAN, 0.9};
    hw_transformer *native;
    double x = 5, y = 50, z = NAN;
    int status;

    fwrite(flat, 1, sizeof flat, file), fclose(file);
    CHECK(gives(wgs84, utm, POINT(NAN, NAN, 7), POINT(NAN, NAN, 7)));
    CHECK(gives(wgs84, gk2, POINT(0.1, NAN, 7), POINT(NAN, NAN, 7)));
    CHECK(gives(wgs84, potsdam, POINT(0.1, 0.9, NAN), POINT(NAN, NAN, NAN)));
    CHECK(gives(geoid, wgs84, POINT(0.1, 0.9, NAN), POINT(0.1, 0.9, NAN)));
    CHECK(isnan(pj_fwd(gap, utm).v) && pj_errno == 0 && isnan(pj_inv(gap, utm).u) && pj_errno == 0);
    CHECK(pj_transform(wgs84, utm, 1, 1, &x, &y, &z) == -14 && x == HUGE_VAL);

    x = 5, y = 50;
    CHECK(hw_transformer_create(WGS84 " +geoidgrids=./flat.gtx", WGS84, &native, NULL) == HW_OK);
    CHECK(hw_transform(native, HW_FORWARD, 1, &x, 1, &y, 1, &z, 1, &status, NULL) == HW_ERROR_POINT);
    CHECK(status == HW_POINT_NOT_FINITE && x == HUGE_VAL);
    CHECK(((PJ *)geoid)->has_geoid_vgrids && !((PJ *)gk2)->has_geoid_vgrids);
    CHECK(((PJ *)gk2)->gridlist_count == 1 && ((PJ *)geoid)->gridlist_count == 0);
    hw_transformer_free(native);
    pj_free(wgs84), pj_free(utm), pj_free(gk2), pj_free(potsdam), pj_free(geoid);
}

static void arrays(void)
{
    projPJ gk2 = pj_init_plus(GK2), utm = pj_init_plus(UTM32);
    double x = GK2_X, y = GK2_Y, xs[] = {HUGE_VAL, 0, 0}, ys[] = {0, 0, 2}, zs[] = {0, 0, 0};

    CHECK(pj_transform(gk2, utm, 1, 1, &x, &y, &y) == 0 && IS_IN_UTM32(x, y));
    CHECK(pj_geodetic_to_geocentric(10, 0, 3, 1, xs, ys, zs) == -14 && xs[1] == 10 && xs[2] == HUGE_VAL);
    xs[1] = 0;
    CHECK(pj_geodetic_to_geocentric(10, 0, 3, 1, xs, ys, zs) == 0);
    pj_free(gk2), pj_free(utm);
}

/* The arc seconds by which a place on the fifth meridian moves north on the way back. */
static double way_back(const char *definition, double latitude)
{
    projPJ wgs84 = pj_init_plus(WGS84), target = pj_init_plus(definition);
    double x = 5 * DEG_TO_RAD, y = latitude * DEG_TO_RAD;
    int error = pj_transform(wgs84, target, 1, 1, &x, &y, NULL);
    pj_free(wgs84), pj_free(target);
    return error ? error : (y * RAD_TO_DEG - latitude) * 3600;
}

static void edges_and_leniency(void)
{
    /* It lies in the grid, but its origin would not. */
    const double in_strip = 45 + 1 / 3600.0;

    write_grid("four", 2, 4);
    CHECK(NEAR(way_back(ON_GRID("./four,null"), in_strip), -4, 1e-6));
    CHECK(way_back(ON_GRID("./four"), in_strip) == -48 && way_back(ON_GRID("./four"), 40) == -48);
    setenv("HOCHWERT_LENIENT", "1", 1);
    CHECK(NEAR(way_back(ON_GRID("./four"), in_strip), -4, 1e-6) && NEAR(way_back(ON_GRID("./four"), 40), 0, 1e-9));
    unsetenv("HOCHWERT_LENIENT");
}

/* All as PROJ 4.9.3 has them. */
static void lenient_gaps(void)
{
    static const char *const maps[] = {"laea +lat_0=50", "hammer", "tcea", "cea", "aea", "kav7"};
    projPJ wgs84 = pj_init_plus(WGS84), map;
    projUV corner = {2.4e7, 2.1e7}, far_pole = {0, -M_HALFPI}, hidden = {3, 0};
    char definition[80];
    unsigned index;

    setenv("HOCHWERT_LENIENT", "1", 1);
    for (index = 0; index < sizeof maps / sizeof *maps; index++) {
        double x[] = {2.4e7, 1000, 2.4e7}, y[] = {2.1e7, 2000, 2.1e7};

        snprintf(definition, sizeof definition, "+proj=%s +datum=WGS84", maps[index]);
        map = pj_init_plus(definition);
        CHECK(pj_transform(map, wgs84, 2, 1, x, y, NULL) == 0 && isnan(x[0] + y[0]) && fabs(x[1]) < 1e-3);
        CHECK(pj_transform(map, wgs84, 1, 1, x + 2, y + 2, NULL) == 0 && isnan(x[2] + y[2]));
        CHECK(isnan(pj_inv(corner, map).u + pj_inv(corner, map).v) && pj_errno == 0);
        pj_free(map);
    }
    /* The other coordinate keeps its value. */
    map = pj_init_plus("+proj=cea +datum=WGS84");
    CHECK(NEAR(pj_inv(corner, map).u, 2.4e7 / 6378137 - 2 * M_PI, 1e-12));
    pj_free(map);
    map = pj_init_plus("+proj=kav7 +datum=WGS84");
    CHECK(NEAR(pj_inv(corner, map).v, 2.1e7 / 6378137, 1e-12));
    pj_free(map);
    map = pj_init_plus("+proj=laea +R=6371000");
    CHECK(pj_inv(corner, map).u == HUGE_VAL && pj_errno == -20);
    pj_free(map);
    map = pj_init_plus("+proj=ups +datum=WGS84");
    CHECK(pj_fwd(far_pole, map).v < -1e22 && pj_errno == 0);
    pj_free(map);
    map = pj_init_plus("+proj=geos +h=35785831 +R=6371000");
    CHECK(NEAR(pj_fwd(hidden, map).u, 663800.5050, 1e-3));
    unsetenv("HOCHWERT_LENIENT");
    pj_free(map), pj_free(wgs84);
}

static void header_names(void)
{
    char identifier[MAX_TAB_ID] = "";

    CHECK(TRUE == 1 && FALSE == 0 && sizeof identifier == 80);
    pj_ctx_set_errno(ctx, 0);
    CHECK(aasin(ctx, 1 + 1e-15) == M_HALFPI && aacos(ctx, -1 - 1e-15) == M_PI && pj_ctx_get_errno(ctx) == 0);
    CHECK(aasin(ctx, -2) == -M_HALFPI && pj_ctx_get_errno(ctx) == -19);
    CHECK(asqrt(-1) == 0 && asqrt(4) == 2 && aatan2(1e-60, -1e-60) == 0 && aatan2(1, 0) == M_HALFPI);
}

int main(void)
{
    ctx = listening_context(&heard);
    definitions();
    gaps();
    arrays();
    edges_and_leniency();
    lenient_gaps();
    header_names();
    pj_ctx_free(ctx);
    return verdict();
}
