/* A program written for proj_api.h of PROJ 5 to 7. */

#define ACCEPT_USE_OF_DEPRECATED_PROJ_API_H
#include <proj_api.h>

#include "check.h"
#include "samples.h"

int PROJ_DLL pj_has_inverse(projPJ);

static double major_axis(const char *definition)
{
    projPJ handle = pj_init_plus(definition);
    double a = 0;
    pj_get_spheroid_defn(handle, &a, NULL);
    pj_free(handle);
    return a;
}

static int shift_by(const char *definition, projPJ wgs84)
{
    projPJ source = pj_init_plus(definition);
    int seconds = shift(source, wgs84);
    pj_free(source);
    return seconds;
}

int main(void)
{
    const char *folders[] = {"."};
    projPJ wgs84 = pj_init_plus(WGS84), utm = pj_init_plus(UTM32);
    projPJ gk2 = pj_init_plus("+proj=tmerc +lon_0=6 +x_0=2500000 +ellps=bessel +nadgrids=de_adv_BETA2007.tif");
    projPJ copenhagen = pj_init_plus(WGS84 " +pm=copenhagen");
    char path[1024], *copy = pj_strdup("text");
    double x = 0, y = 0;

    CHECK(same(copy, "text") && pj_strdup(NULL) == NULL);
    CHECK(pj_has_inverse(utm) && pj_has_inverse(wgs84) && !pj_has_inverse(NULL));
    CHECK(major_axis("+proj=merc +ellps=PZ90") == 6378136 && major_axis("+proj=merc +ellps=danish") == 6377019.2563);
    CHECK(pj_transform(copenhagen, wgs84, 1, 1, &x, &y, NULL) == 0 && NEAR(x * RAD_TO_DEG, 12.577875, 1e-12));

    pj_set_searchpath(1, folders);
    write_grid("stpaul", 2, 1), write_grid("us_noaa_stgeorge.tif", 2, 2);
    write_grid("prvi", 2, 3), write_grid("us_noaa_prvi.tif", 2, 4);
    CHECK(shift_by(ON_GRID("us_noaa_stpaul.tif"), wgs84) == 1 && shift_by(ON_GRID("@stgeorge"), wgs84) == 2);
    CHECK(shift_by(ON_GRID("prvi"), wgs84) == 3 && shift_by(ON_GRID("us_noaa_prvi.tif"), wgs84) == 4);
    CHECK(moves_test_point(gk2, utm));

    CHECK(pj_find_file(NULL, "stgeorge", path, sizeof path) && same(strrchr(path, '/'), "/us_noaa_stgeorge.tif"));
    CHECK(!pj_find_file(NULL, "stpaul", path, 6) && same(path, "") && pj_find_file(NULL, "stpaul", NULL, 0));
    CHECK(!pj_find_file(NULL, "absent", path, sizeof path) && !pj_find_file(NULL, NULL, path, sizeof path));
    free(copy), pj_free(wgs84), pj_free(utm), pj_free(gk2), pj_free(copenhagen);
    return verdict();
}
