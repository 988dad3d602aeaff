/* The habits of programs written for PROJ.4. It is C89 and C++, with the headers in two orders. */

#ifdef API_FIRST
#include <geodesic.h>
#include <proj_api.h>
#include <projects.h>
#else
#include <projects.h>
#include <proj_api.h>
#include <geodesic.h>
#endif

#include "check.h"

#if PJ_VERSION != 493 || GEODESIC_VERSION < GEODESIC_VERSION_NUM(1, 46, 0) || !PJ_LOCALE_SAFE
#error "not the versions of PROJ 4.9.3"
#endif

static const char *find_nothing(const char *name)
{
    (void)name;
    return NULL;
}

static PAFile open_nothing(projCtx ctx, const char *name, const char *mode)
{
    (void)ctx, (void)name, (void)mode;
    return NULL;
}

int main(void)
{
    static char projection[] = "proj=utm", zone[] = "zone=32", figure[] = "ellps=GRS80";
    char *words[3];
    const char *folders[1] = {"."};
    projFileAPI api = *pj_get_default_fileapi();
    projCtx ctx = pj_ctx_alloc();
    struct PJ_ELLPS *ellipsoid = pj_ellps;
    struct PJ_LIST *entry = pj_get_list_ref();
    struct geod_geodesic geodesic;
    struct FACTORS factors;
    PROJVALUE value;
    paralist *list;
    projPJ handle;
    PJ *inner;
    LP place;
    XY point;
    projUV back;
    double metres;

    words[0] = projection, words[1] = zone, words[2] = figure;
    api.FOpen = open_nothing;
    pj_ctx_set_fileapi(ctx, &api);
    pj_set_finder(find_nothing);
    pj_set_searchpath(1, folders);
    handle = pj_init_ctx(ctx, 3, words);
    inner = (PJ *)handle;
    list = inner->params;
    value = pj_param(inner->ctx, list, "izone");
    place.u = 9 * DEG_TO_RAD, place.v = 0;
    point = pj_fwd(place, inner);
    back = pj_inv(point, handle);
    CHECK(value.i == 32 && inner->inv != NULL && inner->datum_type == PJD_UNKNOWN);
    CHECK(NEAR(point.u, 500000, 1e-6) && NEAR(back.u * RAD_TO_DEG, 9, 1e-12));
    CHECK(pj_factors(place, inner, 0., &factors) == 0 && !(factors.code & IS_ANAL_HK));
    CHECK(same(ellipsoid->id, "MERIT") && **entry->descr != '\0');
    CHECK(same(pj_release, pj_get_release()));
    geod_init(&geodesic, 1, 0);
    geod_inverse(&geodesic, 0, 0, 0, 90, &metres, 0, 0);
    CHECK(NEAR(metres, M_HALFPI, 1e-15));
    pj_log(ctx, PJ_LOG_DEBUG_MAJOR, "%s", "unheard");
    pj_free(handle);
    pj_ctx_free(ctx);
    return verdict();
}
