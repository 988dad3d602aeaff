/*
 * Gauss-Krueger to UTM by BeTA2007, through the native interface.
 *
 *     cc transformer.c $(pkg-config --cflags --libs hochwert)
 */
#include <stdio.h>

#include <hochwert.h>

#define COUNT 3

int main(void)
{
    /* Easting and northing side by side, so the stride is 2. The last point is off the grid. */
    double points[COUNT][2] = {{2490000.0, 5652000.0}, {2504000.0, 5628000.0}, {2400000.0, 5652000.0}};
    int status[COUNT], code;
    const char *warning;
    size_t i;
    hw_transformer *beta;
    hw_error error;

    if (hw_transformer_create("DE_DHDN_3GK2", "ETRS89_UTM32", &beta, &error) != HW_OK) {
        fprintf(stderr, "transformer: %s\n", error.message);
        return 1;
    }

    code = hw_transform(beta, HW_FORWARD, COUNT, &points[0][0], 2, &points[0][1], 2, NULL, 0, status, &error);
    /* Points may add warnings, so ask afterwards. */
    for (i = 0; (warning = hw_transformer_warning(beta, i)) != NULL; i++)
        fprintf(stderr, "transformer: warning: %s\n", warning);
    hw_transformer_free(beta);
    if (code != HW_OK && code != HW_ERROR_POINT) {
        fprintf(stderr, "transformer: %s\n", error.message);
        return 1;
    }

    for (i = 0; i < COUNT; i++) {
        if (status[i] == HW_POINT_OK)
            printf("%.2f %.2f\n", points[i][0], points[i][1]);
        else
            puts(hw_point_status_text(status[i]));
    }
    return 0;
}
