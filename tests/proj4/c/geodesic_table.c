/* Prints all that geodesic.h computes for seeded cases, to be held against another library's. */

#include <stdio.h>

#include <geodesic.h>

static unsigned long long state = 2007;

/* From -limit to limit, and often a multiple of 45. */
static double pick(double limit)
{
    double value;
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    value = ((double)(state >> 11) / (1ULL << 52) - 1) * limit;
    return (state >> 20) % 4 == 0 ? 45.0 * (int)(value / 45) : value;
}

/* Kinds: a for an angle, l for a length, s for an area, n for a plain number. */
static void print(const char *kinds, double *values)
{
    for (; *kinds; kinds++, values++) {
        printf("%c %.17g\n", *kinds, *values);
        *values = -1;
    }
}

static void print_line(const struct geod_geodesicline *line, unsigned flags, double length)
{
    double v[9] = {-1, -1, -1, -1, -1, -1, -1, -1, -1};
    double fields[] = {line->lat1, line->lon1, line->azi1, line->salp1, line->calp1, line->a13,
                       line->s13,  line->caps};
    print("aaannaln", fields);
    v[8] = geod_genposition(line, flags, length, v, v + 1, v + 2, v + 3, v + 4, v + 5, v + 6, v + 7);
    print("aaallnnsa", v);
}

int main(void)
{
    const unsigned masks[] = {0, GEOD_ALL, GEOD_LONGITUDE, GEOD_DISTANCE_IN | GEOD_AREA};
    const double flattenings[] = {1 / 298.257223563, 0.02, -1 / 150.0};

    for (int round = 0; round < 600; round++) {
        struct geod_geodesic g;
        struct geod_geodesicline line;
        struct geod_polygon polygon;
        double lat1 = pick(89), lon1 = pick(400), lat2 = pick(80) + 0.5, lon2 = pick(400);
        double azimuth = pick(400) + 0.25, v[9];
        unsigned flags = (round % 5 < 2) * GEOD_ARCMODE | (round % 7 < 3) * GEOD_LONG_UNROLL;
        double length = (pick(400) + 0.5) * (flags & GEOD_ARCMODE ? 1 : 1e5);

        geod_init(&g, 6378137, flattenings[round % 3]);
        v[8] = geod_gendirect(&g, lat1, lon1, azimuth, flags, length, v, v + 1, v + 2, v + 3, v + 4,
                              v + 5, v + 6, v + 7);
        print("aaallnnsa", v);
        v[7] = geod_geninverse(&g, lat1, lon1, lat2, lon2 + 0.5, v, v + 1, v + 2, v + 3, v + 4, v + 5,
                               v + 6);
        print("laalnnsa", v);
        geod_gendirectline(&line, &g, lat1, lon1, azimuth, flags, length, masks[round % 4]);
        print_line(&line, flags, length / 3);
        geod_inverseline(&line, &g, lat1, lon1, lat2, lon2 + 0.5, masks[round % 4]);
        print_line(&line, flags, length);

        /* Off the prime meridian: PROJ 9.1 loses a hemisphere on an edge from 360 to 180 degrees. */
        geod_polygon_init(&polygon, round % 11 == 0);
        geod_polygon_addpoint(&g, &polygon, lat1, lon1 + 1);
        for (int corner = 0; corner < round % 6; corner++) {
            double latitude = pick(80) + 0.1 * (corner + 1);
            geod_polygon_addpoint(&g, &polygon, latitude, pick(400) + 1);
        }
        if (round % 4 == 0)
            geod_polygon_addedge(&g, &polygon, azimuth, 3e7);
        v[0] = -1;
        v[2] = geod_polygon_compute(&g, &polygon, round % 2, 1, v, v + 1);
        print("sln", v);
        v[2] = geod_polygon_testpoint(&g, &polygon, lat2, lon2 + 0.5, round % 2, 1, v, v + 1);
        print("sln", v);
        v[2] = geod_polygon_testedge(&g, &polygon, azimuth, 5e6, round % 2, 1, v, v + 1);
        print("sln", v);
    }
    return 0;
}
