/* A binary for PROJ 4.8 to 4.9.2. It links the static library as the Makefile does for their sonames. */

#include <stddef.h>

#include <geodesic.h>
#include <projects.h>

#include "check.h"

const int hochwert_proj_release = 492;

/* A field from `spc` on, where it lies without `fwd3d` and `inv3d`. */
#define FIELD(handle, name) \
    (*(__typeof__(handle->name) *)((char *)handle + offsetof(PJ, name) - 2 * sizeof(void *)))

static void head(void)
{
    PJ *gk2 = pj_init_plus(GK2), *utm = pj_init_plus(UTM32);
    projUV place = {0, 0.5};
    double x = GK2_X, y = GK2_Y;

    CHECK(gk2->ctx == pj_get_default_ctx() && gk2->inv != NULL && gk2->fwd(place, gk2).u == 0);
    CHECK(FIELD(gk2, a) == 6377397.155 && FIELD(gk2, x0) == 2500000 && same(FIELD(gk2, axis), "enu"));
    CHECK(same(FIELD(gk2, params)->param, "proj=tmerc") && FIELD(gk2, datum_type) == PJD_GRIDSHIFT);
    CHECK(pj_transform(gk2, utm, 1, 1, &x, &y, NULL) == 0 && IS_IN_UTM32(x, y));
    CHECK(FIELD(gk2, gridlist_count) == 1 && FIELD(gk2, vto_meter) == 1);
    FIELD(gk2, pfree)(gk2);
    pj_free(utm);
}

static void line(void)
{
    struct { double numbers[61]; unsigned caps; double beyond[3]; } old = {.beyond = {7, 7, 7}};
    struct geod_geodesic sphere;
    double latitude = 0;

    geod_init(&sphere, 1, 0);
    geod_lineinit((struct geod_geodesicline *)&old, &sphere, 0, 0, 0, 0);
    geod_position((struct geod_geodesicline *)&old, M_PI_4, &latitude, NULL, NULL);
    CHECK(NEAR(latitude, 45, 1e-12) && (old.caps & GEOD_LATITUDE));
    CHECK(old.beyond[0] == 7 && old.beyond[1] == 7 && old.beyond[2] == 7);
}

/* The call of 4.7, whose first argument is the list. */
static void grid_shift_without_context(void)
{
    double x = 0.15, y = 0.9;

    for (size_t inverse = 0; inverse < 2; inverse++)
        CHECK(pj_apply_gridshift((projCtx) "BETA2007.gsb", (char *)inverse, 1, 1, 0, &x, &y, NULL) == -1);
}

int main(void)
{
    head();
    line();
    grid_shift_without_context();
    return verdict();
}
