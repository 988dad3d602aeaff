/* The exported data, which the linker copies into this program, and the layouts that callers rely on. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stddef.h>

#include <geodesic.h>
#include <projects.h>

#include "check.h"

#define ROWS(table, count) for (count = 0; (table)[count].id != NULL; count++)
#define AT(field, offset) CHECK(offsetof(PJ, field) == (offset))

int main(void)
{
    int count, has_tmerc = 0;

#ifdef __x86_64__
    Dl_info program, copy;
    CHECK(dladdr(&failures, &program));
    CHECK(dladdr(&pj_errno, &copy) && copy.dli_fbase == program.dli_fbase);
    CHECK(dladdr(pj_list, &copy) && copy.dli_fbase == program.dli_fbase);
    CHECK(dladdr(pj_ellps, &copy) && copy.dli_fbase == program.dli_fbase);

    CHECK(sizeof(struct geod_geodesic) == 408 && sizeof(struct geod_geodesicline) == 512);
    CHECK(sizeof(struct geod_polygon) == 80 && sizeof(struct FACTORS) == 104 && sizeof(PJ) == 464);
    AT(ctx, 0), AT(fwd, 8), AT(inv, 16), AT(fwd3d, 24), AT(inv3d, 32), AT(spc, 40), AT(pfree, 48);
    AT(descr, 56), AT(params, 64), AT(over, 72), AT(geoc, 76), AT(is_latlong, 80);
    AT(is_geocent, 84), AT(a, 88), AT(a_orig, 96), AT(es, 104), AT(es_orig, 112), AT(e, 120);
    AT(ra, 128), AT(one_es, 136), AT(rone_es, 144), AT(lam0, 152), AT(phi0, 160), AT(x0, 168);
    AT(y0, 176), AT(k0, 184), AT(to_meter, 192), AT(fr_meter, 200), AT(datum_type, 208);
    AT(datum_params, 216), AT(vto_meter, 304), AT(vfr_meter, 312), AT(from_greenwich, 320);
    AT(long_wrap_center, 328), AT(is_long_wrap_set, 336), AT(axis, 340);
#endif

    CHECK(pj_get_errno_ref() == &pj_errno);
    CHECK(pj_init_plus("+proj=nonesuch") == NULL && pj_errno == -5);
    CHECK(pj_init_plus("+proj=utm +zone=61") == NULL && pj_errno == -35);
    pj_free(pj_init_plus(UTM32));
    CHECK(pj_errno == 0);
    CHECK(same(pj_release, "Rel. 4.9.3, 15 August 2016"));

    CHECK(pj_get_list_ref() == pj_list && pj_get_ellps_ref() == pj_ellps);
    CHECK(pj_get_units_ref() == pj_units && pj_get_datums_ref() == pj_datums);
    CHECK(pj_get_prime_meridians_ref() == pj_prime_meridians);
    ROWS(pj_ellps, count) CHECK(strncmp(pj_ellps[count].major, "a=", 2) == 0);
    CHECK(count == 43 && same(pj_ellps[11].name, "Bessel 1841"));
    CHECK(same(pj_ellps[11].ell, "rf=299.1528128"));
    ROWS(pj_units, count) CHECK(pj_atof(pj_units[count].to_meter) > 0);
    CHECK(count == 21 && same(pj_units[0].name, "Kilometer"));
    ROWS(pj_datums, count) CHECK(pj_datums[count].comments != NULL);
    CHECK(count == 10 && same(pj_datums[4].id, "potsdam") && same(pj_datums[4].ellipse_id, "bessel"));
    ROWS(pj_prime_meridians, count) CHECK(dmstor(pj_prime_meridians[count].defn, NULL) < 2);
    CHECK(count == 13 && same(pj_prime_meridians[8].defn, "17d40'W"));
    /* Programs store row numbers, so the rows are 4.9.3's, which are not quite sorted. */
    CHECK(same(pj_list[45].id, "rhealpix") && same(pj_list[57].id, "lonlat") && same(pj_list[142].id, "wintri"));
    ROWS(pj_list, count) {
        char definition[64];
        projPJ handle;
        snprintf(definition, sizeof definition, "+proj=%s", pj_list[count].id);
        handle = pj_init_plus(definition);
        CHECK(handle != NULL ? same(handle->descr, *pj_list[count].descr) : pj_errno != -5);
        has_tmerc |= same(pj_list[count].id, "tmerc");
        pj_free(handle);
    }
    CHECK(count == 143 && has_tmerc);
    return verdict();
}
