/* A host that traps floating-point exceptions and rounds upward, and passes wild values. */

#define _GNU_SOURCE
#include <fenv.h>

#include <geodesic.h>
#include <hochwert.h>
#include <proj_api.h>

#include "check.h"

#define TRAPS (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW)

static void wild_geodesics(void)
{
    const double wild[] = {0, 1, -90, 180, 1e300, -INFINITY, NAN};
    struct geod_geodesic g;
    struct geod_geodesicline line;
    double first, second, third;
    int k;

    for (k = 0; k < 7 * 7 * 7; k++) {
        double a = wild[k % 7], b = wild[k / 7 % 7], c = wild[k / 49];
        double latitudes[] = {a, b, c}, longitudes[] = {c, a, b};
        geod_init(&g, 6378137, k % 2 ? 0.003 : a);
        geod_direct(&g, a, b, c, a, &first, &second, &third);
        geod_inverse(&g, a, b, c, a, &first, &second, &third);
        geod_inverseline(&line, &g, b, c, a, c, 0);
        geod_position(&line, b, &first, &second, &third);
        geod_polygonarea(&g, latitudes, longitudes, 3, &first, &second);
    }
}

int main(void)
{
    double x[20], y[20], east = GK2_X, north = GK2_Y;
    int k, traps;
    projPJ source, target;
    hw_transformer *beta;

    feenableexcept(TRAPS);
    /* Most ARM processors cannot trap. */
    traps = fegetexcept();
    fesetround(FE_UPWARD);

    source = pj_init_plus(GK2);
    target = pj_init_plus(UTM32);
    for (k = 0; k < 20; k++) {
        x[k] = k == 3 ? 1e300 : k == 4 ? HUGE_VAL : GK2_X;
        y[k] = GK2_Y;
    }
    CHECK(pj_transform(source, target, 20, 1, x, y, NULL) == 0);
    CHECK(IS_IN_UTM32(x[0], y[0]) && x[3] == HUGE_VAL);

    CHECK(hw_transformer_create(GK2, UTM32, &beta, NULL) == HW_OK);
    CHECK(hw_transform(beta, HW_FORWARD, 1, &east, 1, &north, 1, NULL, 0, NULL, NULL) == HW_OK);
    CHECK(east == x[0] && north == y[0]);
    CHECK(hw_transform(beta, HW_FORWARD, 1, &east, 1, &north, 1, NULL, 0, NULL, NULL) == HW_ERROR_POINT);
    wild_geodesics();

    CHECK(fegetexcept() == traps && fegetround() == FE_UPWARD);
    hw_transformer_free(beta);
    pj_free(source);
    pj_free(target);
    return verdict();
}
