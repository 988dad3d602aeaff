/* A program as they were written for PROJ.4. It prints the AdV's test point. */

#include <proj_api.h>
#include <stdio.h>

int main(void)
{
    double x = 2490000, y = 5652000;
    projPJ from = pj_init_plus("+init=epsg:31466 +nadgrids=BETA2007.gsb");
    projPJ to = pj_init_plus("+init=epsg:25832");

    if (from == NULL || to == NULL || pj_transform(from, to, 1, 1, &x, &y, NULL) != 0) {
        fprintf(stderr, "%s\n", pj_strerrno(*pj_get_errno_ref()));
        return 1;
    }
    printf("%.2f %.2f\n", x, y);
    pj_free(from);
    pj_free(to);
    return 0;
}
