/* Lists the features of an MZK file, and what the check finds in it.
 *
 *     cc city_map.c $(pkg-config --cflags --libs hochwert) -o city_map
 *     ./city_map street.mzk EPSG:4326
 */
#include <math.h>
#include <stdio.h>

#include <hochwert.h>

static void print_feature(const hw_mzk_feature *feature) {
    static const char *const kinds[] = {"", "line", "point", "symbol", "circle", "text"};
    const double *first = feature->vertices;

    printf("%-6s %02d/%s %s", kinds[feature->kind], feature->record.layer, feature->record.code,
           feature->label[0] ? feature->label : "(unknown code)");
    if (feature->text[0])
        printf(" \"%s\"", feature->text);
    printf(" at %.8f %.8f", first[0], first[1]);
    if (!isnan(first[2]))
        printf(" %.3f", first[2]);
    if (feature->vertex_count > 1)
        printf(", %zu vertices", feature->vertex_count);
    putchar('\n');
}

static void print_findings(hw_mzk_reader *reader) {
    hw_diagnostic finding;

    while (hw_mzk_next_diagnostic(reader, &finding, NULL) == HW_OK)
        fprintf(stderr, "line %zu, column %zu: %s\n", finding.line, finding.column,
                finding.message);
}

int main(int argc, char **argv) {
    hw_mzk_reader *reader;
    hw_mzk_feature feature;
    hw_error error;
    int status;

    if (argc < 2 || argc > 3) {
        fprintf(stderr, "usage: %s FILE [CRS]\n", argv[0]);
        return 2;
    }
    status = hw_mzk_open(argv[1], &reader, &error);
    if (status == HW_OK && argc == 3)
        status = hw_mzk_set_crs(reader, argv[2], NULL, &error);
    if (status == HW_OK)
        printf("datum shift: %s\n", hw_mzk_datum_shift(reader));
    while (status == HW_OK) {
        status = hw_mzk_next_feature(reader, &feature, &error);
        print_findings(reader);
        if (status == HW_OK)
            print_feature(&feature);
    }
    if (status != HW_END)
        fprintf(stderr, "%s\n", error.message);
    hw_mzk_close(reader);
    return status != HW_END;
}
