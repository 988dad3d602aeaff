/* Parameters, numbers, angles, factors and logging, in the locale that the environment names. */

#include <locale.h>

#include <projects.h>

#include "check.h"
#include "samples.h"

static void numbers(void)
{
    char *end;
    const char *none = " east";

    CHECK(pj_strtod(" -1.5e3,7", &end) == -1500 && same(end, ",7"));
    CHECK(pj_strtod("1,5", &end) == 1 && same(end, ",5"));
    CHECK(pj_strtod(none, &end) == 0 && end == none);
    CHECK(pj_strtod("-inf;", &end) == -HUGE_VAL && same(end, ";"));
    CHECK(pj_atof("+.25") == 0.25 && pj_atof("0x10") == 16 && isnan(pj_atof("nan")));
}

static void angles(void)
{
    char text[32], *end;
    const char *none = "# remark";
    projCtx ctx = pj_ctx_alloc();

    CHECK(NEAR(dmstor(" 9d30'36.0\"W 48N", &end), -9.51 * DEG_TO_RAD, 1e-15) && same(end, " 48N"));
    CHECK(dmstor("0.5r", NULL) == 0.5);
    CHECK(dmstor(none, &end) == 0 && end == none);
    CHECK(dmstor_ctx(ctx, "30'9d", NULL) == HUGE_VAL && pj_ctx_get_errno(ctx) == -16);
    pj_ctx_free(ctx);

    CHECK(rtodms(text, -9.5101 * DEG_TO_RAD, 'E', 'W') == text && same(text, "9d30'36.36\"W"));
    CHECK(same(rtodms(text, -9.5 * DEG_TO_RAD, 0, 0), "-9d30'"));
    CHECK(same(rtodms(text, HUGE_VAL, 'N', 'S'), "*"));
    set_rtodms(1, 1);
    set_rtodms(9, 0);
    set_rtodms(-1, 0);
    CHECK(same(rtodms(text, 7.05 * DEG_TO_RAD, 'N', 'S'), "7d03'00.0\"N"));
    set_rtodms(8, 1);
    CHECK(strlen(rtodms(text, -99999, 0, 0)) < sizeof text);

    CHECK(adjlon(M_PI) == M_PI && adjlon(-M_PI) == -M_PI && adjlon(HUGE_VAL) == HUGE_VAL);
    CHECK(NEAR(adjlon(190 * DEG_TO_RAD), -170 * DEG_TO_RAD, 1e-15));
}

static void parameters(void)
{
    const char *words[] = {"+ellps=bessel", "zone=32", "zone=33", "k_0=0.5", "south", "lat_0=9d30",
                           "over=F",        "geoc=x",  "a=2.5"};
    projCtx ctx = pj_ctx_alloc();
    paralist *list = NULL, **last = &list;
    double a, es, flattening = 1 / 299.1528128;
    size_t index;

    for (index = 0; index < sizeof words / sizeof *words; index++) {
        *last = pj_mkparam(words[index]);
        last = &(*last)->next;
    }
    CHECK(pj_param(ctx, list, "tzone").i == 1 && !list->next->used);
    CHECK(pj_param(ctx, list, "izone").i == 32 && list->next->used && !list->next->next->used);
    CHECK(pj_param(ctx, list, "tk").i == 0 && pj_param(ctx, list, "dk").f == 0);
    CHECK(pj_param(ctx, list, "dk_0").f == 0.5 && pj_param(ctx, list, "sk").s == NULL);
    CHECK(NEAR(pj_param(ctx, list, "rlat_0").f, 9.5 * DEG_TO_RAD, 1e-15));
    CHECK(same(pj_param(ctx, list, "ssouth").s, "") && same(pj_param(ctx, list, "szone").s, "32"));
    CHECK(pj_param(ctx, list, "bsouth").i == 1 && pj_param(ctx, list, "bover").i == 0);
    CHECK(pj_ctx_get_errno(ctx) == 0);
    CHECK(pj_param(ctx, list, "bgeoc").i == 0 && pj_ctx_get_errno(ctx) == -8);
    CHECK(pj_param(ctx, list, "xzone").i == 0 && pj_ctx_get_errno(ctx) == -1);

    CHECK(!list->used && pj_ell_set(ctx, list, &a, &es) == 0 && list->used);
    CHECK(a == 2.5 && NEAR(es, flattening * (2 - flattening), 1e-17));
    CHECK(pj_ell_set(ctx, NULL, &a, &es) == 1 && pj_ctx_get_errno(ctx) == -13);
    while (list != NULL) {
        paralist *next = list->next;
        pj_dalloc(list);
        list = next;
    }
    pj_ctx_free(ctx);
}

/* On the sphere, the transverse Mercator has its scale and convergence in closed form. */
static void factors(void)
{
    projPJ map = pj_init_plus("+proj=tmerc +R=6371000 +lon_0=9 +k=0.9996 +x_0=500000 +units=km");
    projPJ utm = pj_init_plus(UTM32), unprojected = pj_init_plus(WGS84);
    LP place = {19 * DEG_TO_RAD, 50 * DEG_TO_RAD};
    double offset = 10 * DEG_TO_RAD, b = cos(place.v) * sin(offset), k = 0.9996 / sqrt(1 - b * b);
    double convergence = atan(tan(offset) * sin(place.v));
    struct FACTORS found;

    CHECK(pj_factors(place, map, 0, &found) == 0);
    CHECK(NEAR(found.h, k, 1e-9) && NEAR(found.k, k, 1e-9) && NEAR(found.s, k * k, 1e-9));
    CHECK(NEAR(found.a, k, 1e-9) && NEAR(found.b, k, 1e-9) && found.omega == 0);
    CHECK(NEAR(found.conv, convergence, 1e-9) && NEAR(found.thetap, M_HALFPI, 1e-9));
    CHECK(NEAR(found.der.x_p, -k * sin(convergence), 1e-9));
    CHECK(NEAR(found.der.y_l, k * cos(place.v) * sin(convergence), 1e-9));
    place.u = 9 * DEG_TO_RAD;
    CHECK(pj_factors(place, utm, 1e-4, &found) == 0);
    CHECK(NEAR(found.h, 0.9996, 1e-8) && NEAR(found.k, 0.9996, 1e-8));
    CHECK(pj_factors(place, unprojected, 0, &found) == 1);
    place.v = M_HALFPI;
    CHECK(pj_factors(place, utm, 0, &found) == 0 && NEAR(found.k, 0.9996, 1e-5));
    place.v = 2;
    CHECK(pj_factors(place, utm, 0, &found) == 1 && pj_errno == -14);
    pj_free(map), pj_free(utm), pj_free(unprojected);
}

static void logging(void)
{
    struct heard heard;
    projCtx ctx = listening_context(&heard);

    pj_log(ctx, PJ_LOG_DEBUG_MAJOR, "too fine");
    CHECK(heard.count == 0);
    pj_ctx_set_debug(ctx, PJ_LOG_DEBUG_MAJOR);
    pj_log(ctx, PJ_LOG_DEBUG_MAJOR, "%s %d %.0f %d %d %d %ld", "a", 1, 2.0, 3, 4, 5, 6L);
    CHECK(heard.count == 1 && heard.level == 2 && same(heard.last, "a 1 2 3 4 5 6"));
    pj_log(ctx, PJ_LOG_ERROR, "%3000d", 7);
    CHECK(strlen(heard.last) == 3000 && heard.last[2999] == '7');
    pj_ctx_free(ctx);
}

static void definitions(void)
{
    projPJ source = pj_init_plus(GK2 " +k=1.0 +y_0=0.0"), target;
    char *text = pj_get_def(source, 0);

    write_text("own", "<utm> proj=etmerc lon_0=9.0 k=0.9996 x_0=5.0e5 datum=NAD83 <>");
    target = pj_init_plus("+init=./own:utm");
    CHECK(moves_test_point(source, target) && strstr(text, " +k=1.0 ") != NULL);
    free(text);
    pj_free(source), pj_free(target);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        CHECK(setlocale(LC_NUMERIC, argv[1]) && same(localeconv()->decimal_point, ","));
    numbers();
    angles();
    parameters();
    factors();
    logging();
    definitions();
    return verdict();
}
