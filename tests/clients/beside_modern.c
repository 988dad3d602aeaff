/* A program that uses both interfaces. No object passes from one library to the other. */

#include <proj.h>
#include <proj_api.h>
#include <stdio.h>

int main(void)
{
    const char *utm = "+proj=utm +zone=32 +ellps=GRS80";
    PJ *modern = proj_create(NULL, utm);
    projPJ old = pj_init_plus(utm);
    projUV point = {9 * DEG_TO_RAD, 0};

    printf("%d %.2f\n", proj_info().major >= 8, proj_trans(modern, PJ_FWD, proj_coord(point.u, 0, 0, 0)).xy.x);
    printf("%s %.2f\n", pj_get_release(), pj_fwd(point, old).u);
    proj_destroy(modern);
    pj_free(old);
    return 0;
}
