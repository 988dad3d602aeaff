/* Makes, writes and reads a grid through hw_grid_*, and passes each function what it must refuse. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hochwert.h>

static hw_error error;

static void hold(int condition, int line) {
    if (!condition) {
        printf("line %d failed; the last message: %s\n", line, error.message);
        exit(1);
    }
}

#define HOLD(condition) hold(condition, __LINE__)
#define REFUSED(call) HOLD((call) == HW_ERROR_ARGUMENT)

static hw_grid *make_grid(void) {
    hw_grid_header header = {0, 0, 2, "1.0", "OLD", "NEW", {6377397.155, 6356078.963}, {0, 0}};
    hw_grid_subgrid subgrids[2] = {{"MAIN", "", "", -1, 6.0, 50.0, 8.0, 51.0, 3, 2},
                                   {"CHILD", "", "", 0, 7.5, 50.5, 8.0, 51.0, 2, 2}};
    hw_grid_node nodes[10];
    hw_grid *grid;
    int index;

    for (index = 0; index < 10; index++) {
        hw_grid_node node = {{index + 1, -index, 0}, {0.5, 0.25}};
        nodes[index] = node;
    }
    REFUSED(hw_grid_create(NULL, subgrids, nodes, 10, &grid, &error));
    HOLD(grid == NULL);
    REFUSED(hw_grid_create(&header, NULL, nodes, 10, &grid, &error));
    REFUSED(hw_grid_create(&header, subgrids, NULL, 10, &grid, &error));
    REFUSED(hw_grid_create(&header, subgrids, nodes, 10, NULL, &error));
    REFUSED(hw_grid_create(&header, subgrids, nodes, 9, &grid, &error));
    REFUSED(hw_grid_create(&header, subgrids, nodes, (size_t)-1, &grid, &error));
    for (index = 1; index <= 2; index++) {
        subgrids[1].parent = index;
        REFUSED(hw_grid_create(&header, subgrids, nodes, 10, &grid, &error));
    }
    subgrids[1].parent = 0;
    nodes[0].shift[0] = NAN;
    REFUSED(hw_grid_create(&header, subgrids, nodes, 10, &grid, &error));
    nodes[0].shift[0] = 1;
    HOLD(hw_grid_create(&header, subgrids, nodes, 10, &grid, NULL) == HW_OK);
    return grid;
}

static void read_back(const hw_grid *grid) {
    hw_grid_header header;
    hw_grid_subgrid subgrid;
    hw_grid_node row[3];
    double shift[3];

    HOLD(hw_grid_get_header(grid, &header, &error) == HW_OK);
    HOLD(header.format == HW_GRID_NTV2_TEXT && header.kind == HW_GRID_HORIZONTAL);
    HOLD(header.subgrid_count == 2 && !strcmp(header.source_system, "OLD"));
    HOLD(hw_grid_get_subgrid(grid, 1, &subgrid, &error) == HW_OK);
    HOLD(subgrid.parent == 0 && subgrid.west == 7.5 && !strcmp(subgrid.name, "CHILD"));
    HOLD(hw_grid_read_row(grid, 0, 1, row, 3, &error) == HW_OK);
    HOLD(row[2].shift[0] == 6 && row[2].shift[1] == -5 && row[2].accuracy[0] == 0.5);
    HOLD(hw_grid_shift_at(grid, 7.75, 50.75, shift, &error) == HW_OK);
    HOLD(fabs(shift[0] - 8.5) < 1e-9 && fabs(shift[1] + 7.5) < 1e-9 && shift[2] == 0);
    HOLD(hw_grid_shift_at(grid, 9, 50, shift, &error) == HW_ERROR_POINT && shift[0] == HUGE_VAL);
    HOLD(hw_grid_warning(grid, 0) == NULL && hw_grid_warning(NULL, 0) == NULL);

    REFUSED(hw_grid_get_header(NULL, &header, &error));
    REFUSED(hw_grid_get_header(grid, NULL, &error));
    REFUSED(hw_grid_get_subgrid(NULL, 0, &subgrid, &error));
    REFUSED(hw_grid_get_subgrid(grid, 2, &subgrid, &error));
    REFUSED(hw_grid_get_subgrid(grid, 0, NULL, &error));
    REFUSED(hw_grid_read_row(NULL, 0, 0, row, 3, &error));
    REFUSED(hw_grid_read_row(grid, 0, 2, row, 3, &error));
    REFUSED(hw_grid_read_row(grid, 0, 0, NULL, 3, &error));
    REFUSED(hw_grid_read_row(grid, 0, 0, row, 2, &error));
    REFUSED(hw_grid_shift_at(NULL, 7, 50, shift, &error));
    REFUSED(hw_grid_shift_at(grid, 7, 50, NULL, &error));
}

int main(void) {
    hw_grid *grid = make_grid();

    HOLD(hw_grid_write(grid, "made.gsa", HW_GRID_NTV2_TEXT, &error) == HW_OK);
    HOLD(hw_grid_write(grid, "absent/made.gsb", HW_GRID_NTV2_BINARY, &error) == HW_ERROR_IO);
    REFUSED(hw_grid_write(grid, "made.gsa", HW_GRID_GTX, &error));
    REFUSED(hw_grid_write(grid, NULL, HW_GRID_NTV2_TEXT, &error));
    REFUSED(hw_grid_write(NULL, "made.gsa", HW_GRID_NTV2_TEXT, &error));
    hw_grid_free(grid);

    HOLD(hw_grid_open("absent.gsb", &grid, &error) == HW_ERROR_GRID && grid == NULL);
    HOLD(strstr(error.message, "absent.gsb") != NULL);
    REFUSED(hw_grid_open(NULL, &grid, &error));
    REFUSED(hw_grid_open("made.gsa", NULL, &error));
    HOLD(hw_grid_open("made.gsa", &grid, &error) == HW_OK);
    read_back(grid);
    hw_grid_free(grid);
    hw_grid_free(NULL);
    puts("all held");
    return 0;
}
