/* Grids that change or are freed under live handles, and handles at the address of a freed one. */

#include <unistd.h>

#include <hochwert.h>
#include <proj_api.h>

#include "check.h"
#include "samples.h"

/* Enough that the file is read page by page. */
#define MANY_CELLS 1125

static void small_grid(projPJ wgs84)
{
    projPJ source = pj_init_plus(ON_GRID("./small"));

    write_grid("small", 2, 1);
    CHECK(shift(source, wgs84) == 1);
    pj_deallocate_grids();
    CHECK(shift(source, wgs84) == 1);
    write_grid("small", 2, 2);
    CHECK(shift(source, wgs84) == 1);
    pj_deallocate_grids();
    CHECK(shift(source, wgs84) == 2);
    CHECK(truncate("small", 400) == 0 && shift(source, wgs84) == 2);
    pj_deallocate_grids();
    CHECK(shift(source, wgs84) == -38);
    pj_free(source);
}

static void large_grid(projPJ wgs84)
{
    projPJ source = pj_init_plus(ON_GRID("./large"));
    hw_transformer *native;
    double x[] = {5 * DEG_TO_RAD, 9 * DEG_TO_RAD}, y[] = {50 * DEG_TO_RAD, 54 * DEG_TO_RAD};
    double longitudes[] = {5, 9}, latitudes[] = {50, 54};
    int status[2];

    write_grid("large", MANY_CELLS, 1);
    CHECK(shift(source, wgs84) == 1);
    write_grid("new", MANY_CELLS, 2);
    CHECK(rename("new", "large") == 0 && shift_at(source, wgs84, 1, 46) == 1);
    pj_deallocate_grids();
    CHECK(shift(source, wgs84) == 2);
    CHECK(hw_transformer_create(ON_GRID("./large"), WGS84, &native, NULL) == HW_OK);

    CHECK(truncate("large", 1000000) == 0);
    CHECK(shift(source, wgs84) == 2 && shift_at(source, wgs84, 9, 54) == -38);
    CHECK(pj_transform(source, wgs84, 2, 1, x, y, NULL) == -38 && x[1] == HUGE_VAL);
    write_grid("large", 2, 3);
    CHECK(shift_at(source, wgs84, 1, 45.01) == -38);
    pj_deallocate_grids();
    CHECK(shift(source, wgs84) == 3);

    CHECK(hw_transform(native, HW_FORWARD, 2, longitudes, 1, latitudes, 1, NULL, 0, status, NULL) ==
          HW_ERROR_POINT);
    CHECK(status[0] == HW_POINT_OK && NEAR(latitudes[0], 50 + 2 / 3600.0, 1e-12));
    CHECK(status[1] == HW_POINT_UNREADABLE_GRID && latitudes[1] == HUGE_VAL);
    hw_transformer_free(native);
    pj_free(source);
}

/* Once one partner has shown the handle its optional grid, all partners get the shift. */
static void late_grid(projPJ wgs84)
{
    projPJ source = pj_init_plus(ON_GRID("@./late"));

    CHECK(shift(source, wgs84) == 0);
    write_grid("late", 2, 1);
    CHECK(shift(wgs84, source) == -1 && shift(source, wgs84) == 1);
    pj_free(source);
}

/* More pairs take turns than a thread keeps at hand, while others come and go. */
static void many_pairs(void)
{
    projPJ handles[12];
    char name[16], definition[80];

    for (int number = 0; number < 12; number++) {
        snprintf(name, sizeof name, "./grid%d", number);
        snprintf(definition, sizeof definition, ON_GRID("%s"), name);
        write_grid(name, 2, number);
        handles[number] = pj_init_plus(definition);
    }
    for (int count = 12; count > 0; pj_free(handles[--count]))
        for (int from = 0; from < count; from++)
            for (int turn = 0; turn < 2 * count; turn++)
                CHECK(shift(handles[from], handles[turn / 2]) == from - turn / 2);
}

/* Returns how often a handle got the address of the one before. */
static int reuse_addresses(projPJ wgs84)
{
    uintptr_t former = 0;
    int reused = 0;

    for (int easting = 0; easting < 200; easting++) {
        char definition[64];
        projPJ map;
        double x = 0, y = 0;

        snprintf(definition, sizeof definition, "+proj=tmerc +x_0=%d", easting);
        map = pj_init_plus(definition);
        CHECK(pj_transform(wgs84, map, 1, 1, &x, &y, NULL) == 0 && NEAR(x, easting, 1e-9));
        reused += (uintptr_t)map == former;
        former = (uintptr_t)map;
        pj_free(map);
    }
    return reused;
}

/* An argument says that valgrind runs it, which holds freed addresses back. */
int main(int argc, char **argv)
{
    projPJ wgs84 = pj_init_plus(WGS84);

    (void)argv;
    CHECK(reuse_addresses(wgs84) > 0 || argc > 1);
    small_grid(wgs84);
    large_grid(wgs84);
    late_grid(wgs84);
    many_pairs();
    pj_free(wgs84);
    return verdict();
}
