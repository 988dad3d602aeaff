/*
 * Hochwert and a modern PROJ in one process. Each is linked, or is named by an argument and loaded
 * after "global" or "local".
 */

#define _GNU_SOURCE
#include <dlfcn.h>

#include <geodesic.h>
#include <proj.h>

#include "check.h"

static void *loaded[2];

static void *find(const char *name)
{
    void *found = dlsym(RTLD_DEFAULT, name);
    for (int index = 0; index < 2 && found == NULL; index++)
        found = loaded[index] ? dlsym(loaded[index], name) : NULL;
    return found;
}

#define CALL(name) ((__typeof__(&name))find(#name))

/* proj.h and proj_api.h do not go into one file, as in PROJ 5 to 7. */
void *pj_init_plus(const char *);
int pj_transform(void *, void *, long, int, double *, double *, double *);
const char *pj_get_release(void);

static void ours(void)
{
    void *source = CALL(pj_init_plus)(GK2), *target = CALL(pj_init_plus)(UTM32);
    double x = GK2_X, y = GK2_Y;

    CHECK(CALL(pj_transform)(source, target, 1, 1, &x, &y, NULL) == 0 && IS_IN_UTM32(x, y));
    CHECK(CALL(pj_init_plus)("+proj=nonesuch") == NULL && *(int *)find("pj_errno") == -5);
    CHECK(same(CALL(pj_get_release)(), "Rel. 4.9.3, 15 August 2016"));
}

/* The azimuthal equidistant map and proj_geod call geod_*, which both libraries export. */
static void theirs(void)
{
    PJ *beta = CALL(proj_create_crs_to_crs)(NULL, GK2, UTM32, NULL);
    PJ *map = CALL(proj_create)(NULL, "+proj=aeqd +lat_0=40 +ellps=WGS84");
    PJ_COORD point = {{GK2_X, GK2_Y, 0, 0}}, start = {{0, 40 * M_PI / 180, 0, 0}};
    PJ_COORD end = {{137.84490004377 * M_PI / 180, 41.79331020506 * M_PI / 180, 0, 0}};

    point = CALL(proj_trans)(beta, PJ_FWD, point);
    CHECK(IS_IN_UTM32(point.xy.x, point.xy.y) && CALL(proj_info)().major >= 6);
    point = CALL(proj_trans)(map, PJ_FWD, end);
    CHECK(NEAR(point.xy.x, 5e6, 1e-5) && NEAR(point.xy.y, sqrt(75e12), 1e-5));
    point = CALL(proj_trans)(map, PJ_INV, point);
    CHECK(NEAR(point.lp.lam, end.lp.lam, 1e-12) && NEAR(point.lp.phi, end.lp.phi, 1e-12));
    CHECK(NEAR(CALL(proj_lp_dist)(map, start, end), 1e7, 1e-5));
    CALL(proj_destroy)(beta), CALL(proj_destroy)(map);
}

/* Karney, "Algorithms for geodesics" (2013), table 2; and an eighth of a sphere. */
static void geodesics(void *library)
{
#define FROM(name) ((__typeof__(&name))(library ? dlsym(library, #name) : find(#name)))
    struct geod_geodesic g;
    struct geod_geodesicline line;
    double lat, lon, area, lats[] = {0, 0, 90}, lons[] = {-45, 45, 0};

    FROM(geod_init)(&g, 6378137, 1 / 298.257223563);
    FROM(geod_direct)(&g, 40, 0, 30, 1e7, &lat, &lon, NULL);
    CHECK(NEAR(lat, 41.79331020506, 1e-11) && NEAR(lon, 137.84490004377, 1e-11));
    FROM(geod_inverseline)(&line, &g, 40, 0, lat, lon, 0);
    FROM(geod_position)(&line, line.s13, &lat, &lon, NULL);
    CHECK(NEAR(line.s13, 1e7, 1e-6) && NEAR(lat, 41.79331020506, 1e-11));
    FROM(geod_init)(&g, 1, 0);
    FROM(geod_polygonarea)(&g, lats, lons, 3, &area, NULL);
    CHECK(NEAR(area, M_PI / 2, 1e-14));
}

int main(int argc, char **argv)
{
    for (int index = 2; index < argc; index++) {
        int scope = same(argv[1], "global") ? RTLD_GLOBAL : RTLD_LOCAL;
        if (!CHECK((loaded[index - 2] = dlopen(argv[index], RTLD_NOW | scope)) != NULL))
            return verdict();
    }
    ours();
    theirs();
    ours();
    geodesics(NULL);
    geodesics(loaded[0]);
    geodesics(loaded[1]);
    return verdict();
}
