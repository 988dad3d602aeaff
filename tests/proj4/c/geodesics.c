/* geodesic.h against the worked examples of Karney, "Algorithms for geodesics" (2013), and the sphere. */

#include <geodesic.h>

#include "check.h"

static struct geod_geodesic wgs84, sphere;

/* Tables 2, 5 and 6. */
static void worked_examples(void)
{
    double lat2, lon2, azi1, azi2, s12, area, arc;

    arc = geod_gendirect(&wgs84, 40, 0, 30, GEOD_NOFLAGS, 1e7, &lat2, &lon2, &azi2, 0, 0, 0, 0, &area);
    CHECK(NEAR(lat2, 41.79331020506, 1e-11) && NEAR(lon2, 137.84490004377, 1e-11));
    CHECK(NEAR(azi2, 149.09016931807, 1e-11) && NEAR(arc, 133.92164083038 - 43.99915364500, 1e-10));
    CHECK(NEAR(area, 84275623.422354e6, 1));
    geod_inverse(&wgs84, -30, 0, 29.9, 179.8, &s12, &azi1, &azi2);
    CHECK(NEAR(s12, 19989832.827610, 1e-6));
    CHECK(NEAR(azi1, 161.89052473633, 1e-10) && NEAR(azi2, 18.09073724574, 1e-10));
    geod_inverse(&wgs84, 91, 0, 0, 0, &s12, 0, 0);
    CHECK(isnan(s12));
}

static void lines(void)
{
    struct geod_geodesicline line, copy;
    double lat, lon, m12 = -1, M12;

    geod_inverseline(&line, &wgs84, 40, 0, 41.79331020506, 137.84490004377, 0);
    copy = line;
    memset(&line, 0xff, sizeof line);
    CHECK(copy.lat1 == 40 && copy.a == 6378137 && NEAR(copy.azi1, 30, 1e-10));
    CHECK(NEAR(copy.s13, 1e7, 1e-5) && NEAR(copy.salp1, 0.5, 1e-12));
    geod_genposition(&copy, GEOD_ARCMODE, copy.a13, &lat, &lon, 0, 0, &m12, 0, 0, 0);
    CHECK(NEAR(lat, 41.79331020506, 1e-11) && NEAR(lon, 137.84490004377, 1e-11) && m12 == -1);

    geod_lineinit(&line, &sphere, 0, 170, 90, GEOD_ALL);
    CHECK(isnan(line.s13) && line.calp1 == 0);
    geod_genposition(&line, GEOD_LONG_UNROLL, 2 * M_PI / 3, 0, &lon, 0, 0, &m12, &M12, 0, 0);
    CHECK(NEAR(lon, 290, 1e-12) && NEAR(m12, sqrt(0.75), 1e-15) && NEAR(M12, -0.5, 1e-15));
    geod_position(&line, M_PI / 2, &lat, &lon, 0);
    CHECK(NEAR(lon, -100, 1e-12) && lat == 0);
    geod_setdistance(&line, M_PI);
    CHECK(NEAR(line.a13, 180, 1e-12));
    geod_gensetdistance(&line, GEOD_ARCMODE, 90);
    CHECK(NEAR(line.s13, M_PI / 2, 1e-15));
    geod_directline(&line, &sphere, 0, 0, 0, M_PI / 4, 0);
    CHECK(NEAR(line.a13, 45, 1e-12));
    geod_gendirectline(&line, &sphere, 0, 0, 0, GEOD_ARCMODE, 45, GEOD_LONGITUDE);
    CHECK(isnan(line.s13) && isnan(geod_genposition(&line, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)));
}

static void polygons(void)
{
    double lats[] = {0, 0, 0, 0}, lons[] = {10, 100, -170, 280}, area, perimeter;
    double over_the_pole[2][3] = {{45, 45, 0}, {360, 180, 90}};
    struct geod_polygon polygon, copy;

    geod_polygon_init(&polygon, 0);
    geod_polygon_addpoint(&sphere, &polygon, 0, -45);
    geod_polygon_addedge(&sphere, &polygon, 90, M_PI / 2);
    copy = polygon;
    CHECK(copy.num == 2 && NEAR(copy.lon, 45, 1e-12));
    CHECK(geod_polygon_testpoint(&sphere, &copy, 90, 0, 0, 1, &area, &perimeter) == 3);
    CHECK(NEAR(area, M_PI / 2, 1e-14) && NEAR(perimeter, 1.5 * M_PI, 1e-14));
    CHECK(geod_polygon_testedge(&sphere, &copy, 180, M_PI / 2, 0, 1, &area, 0) == 3);
    CHECK(NEAR(area, -M_PI / 2, 1e-14));
    geod_polygon_addpoint(&sphere, &copy, 90, 0);
    CHECK(geod_polygon_compute(&sphere, &copy, 1, 0, &area, 0) == 3 && NEAR(area, 3.5 * M_PI, 1e-14));
    geod_polygon_clear(&copy);
    CHECK(geod_polygon_compute(&sphere, &copy, 0, 1, &area, &perimeter) == 0 && area == 0);

    geod_polygonarea(&sphere, lats, lons, 4, &area, &perimeter);
    CHECK(NEAR(area, 2 * M_PI, 1e-14) && NEAR(perimeter, 2 * M_PI, 1e-14));
    geod_polygonarea(&sphere, over_the_pole[0], over_the_pole[1], 3, &area, NULL);
    CHECK(NEAR(area, -M_PI / 2, 1e-14));
    geod_polygon_init(&polygon, 1);
    for (int index = 0; index < 4; index++)
        geod_polygon_addpoint(&sphere, &polygon, lats[index], lons[index]);
    area = -1;
    geod_polygon_compute(&sphere, &polygon, 0, 1, &area, &perimeter);
    CHECK(area == -1 && NEAR(perimeter, 1.5 * M_PI, 1e-14));
}

int main(void)
{
    struct geod_geodesic original;

    geod_init(&original, 6378137, 1 / 298.257223563);
    wgs84 = original;
    geod_init(&original, 1, 0);
    sphere = original;
    CHECK(wgs84.a == 6378137 && sphere.f == 0);
    worked_examples();
    lines();
    polygons();
    return verdict();
}
