/* Tells what becomes of a point far outside the grid. */

#include <proj_api.h>
#include <stdio.h>

int main(void)
{
    double x = 0, y = 0;
    projPJ from = pj_init_plus("+proj=latlong +ellps=bessel +nadgrids=BETA2007.gsb");
    projPJ to = pj_init_plus("+proj=latlong +datum=WGS84");

    if (from == NULL || to == NULL)
        return 1;
    puts(pj_transform(from, to, 1, 1, &x, &y, NULL) == 0 ? "lenient" : "strict");
    return 0;
}
