/*
 * Gauss-Krueger to UTM by BeTA2007, through the interface of PROJ.4.
 *
 *     cc beta2007.c $(pkg-config --cflags --libs proj)
 */
#include <stdio.h>

#include <proj_api.h>

int main(void)
{
    /* The points of section 3.2.1 of the specification, and one in the Netherlands, off the grid. */
    double east[] = {2490000.0, 2504000.0, 2400000.0};
    double north[] = {5652000.0, 5628000.0, 5652000.0};
    const long count = sizeof east / sizeof east[0];
    long i;
    int code;

    projPJ dhdn = pj_init_plus("+proj=tmerc +lon_0=6 +x_0=2500000 +ellps=bessel +nadgrids=BETA2007.gsb");
    projPJ etrs89 = dhdn ? pj_init_plus("+proj=utm +zone=32 +ellps=GRS80 +towgs84=0,0,0") : NULL;

    code = etrs89 ? pj_transform(dhdn, etrs89, count, 1, east, north, NULL) : pj_errno;
    if (code != 0)
        fprintf(stderr, "beta2007: %s\n", pj_strerrno(code));

    for (i = 0; code == 0 && i < count; i++) {
        if (east[i] == HUGE_VAL)
            puts("no result");
        else
            printf("%.2f %.2f\n", east[i], north[i]);
    }

    pj_free(dhdn);
    pj_free(etrs89);
    pj_deallocate_grids();
    return code != 0;
}
