/* Describes a grid, looks up one place in it, and writes it as NTv2 text.
 *
 *     cc grid.c $(pkg-config --cflags --libs hochwert) -o grid
 *     ./grid BETA2007.gsb 7.483333333333 53.5 BETA2007.gsa
 */
#include <stdio.h>
#include <stdlib.h>

#include <hochwert.h>

static int describe(const hw_grid *grid, hw_error *error) {
    hw_grid_header header;
    hw_grid_subgrid subgrid;
    size_t index;
    int status = hw_grid_get_header(grid, &header, error);

    if (status != HW_OK)
        return status;
    printf("%s -> %s\n", header.source_system, header.target_system);
    for (index = 0; index < header.subgrid_count; index++) {
        status = hw_grid_get_subgrid(grid, index, &subgrid, error);
        if (status != HW_OK)
            return status;
        printf("%s: %lu x %lu nodes from %.2f %.2f to %.2f %.2f\n", subgrid.name,
               (unsigned long)subgrid.columns, (unsigned long)subgrid.rows, subgrid.west,
               subgrid.south, subgrid.east, subgrid.north);
    }
    return HW_OK;
}

int main(int argc, char **argv) {
    hw_grid *grid;
    hw_error error;
    double shift[3];
    int status;

    if (argc < 4 || argc > 5) {
        fprintf(stderr, "usage: %s GRID LONGITUDE LATITUDE [COPY.gsa]\n", argv[0]);
        return 2;
    }
    status = hw_grid_open(argv[1], &grid, &error);
    if (status == HW_OK)
        status = describe(grid, &error);
    if (status == HW_OK)
        status = hw_grid_shift_at(grid, atof(argv[2]), atof(argv[3]), shift, &error);
    if (status == HW_OK)
        printf("east %.4f\", north %.4f\", up %.3f m\n", shift[0], shift[1], shift[2]);
    if (status == HW_OK && argc == 5)
        status = hw_grid_write(grid, argv[4], HW_GRID_NTV2_TEXT, &error);
    if (status != HW_OK)
        fprintf(stderr, "%s\n", error.message);
    hw_grid_free(grid);
    return status != HW_OK;
}
