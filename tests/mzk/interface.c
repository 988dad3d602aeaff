/* Calls every hw_mzk function rightly and wrongly. The argument is the generated street. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hochwert.h>

#define EXPECT(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            printf("line %d: %s (%s)\n", __LINE__, #condition, error.message);                     \
            exit(1);                                                                               \
        }                                                                                          \
    } while (0)
#define REFUSED(call) EXPECT((call) == HW_ERROR_ARGUMENT)

#define LINE "04711000020900001010000      42-   180003410000002       0409807142    03595"

static hw_error error;

static void one_record(void) {
    const char line[] = LINE "Stra\xdf" "e\r\n";
    char buffer[HW_MZK_LINE_SIZE];
    hw_mzk_record record;

    EXPECT(hw_mzk_parse_record(line, strlen(line), &record, &error) == HW_OK);
    EXPECT(record.layer == 90 && !strcmp(record.code, "01") && record.easting_mm == -18000);
    EXPECT(record.year == 1998 && record.display_mark == -1 && !strcmp(record.text, "Straße"));
    EXPECT(hw_mzk_format_record(&record, HW_MZK_WINDOWS_1252, buffer, 83, &error) == HW_OK);
    EXPECT(!strcmp(buffer, LINE "Stra\xdf" "e"));
    REFUSED(hw_mzk_format_record(&record, HW_MZK_WINDOWS_1252, buffer, 82, &error));
    record.length = 126;
    EXPECT(hw_mzk_format_record(&record, HW_MZK_UTF8, buffer, sizeof buffer, &error) == HW_OK);
    EXPECT(strlen(buffer) == 127);

    REFUSED(hw_mzk_format_record(NULL, HW_MZK_UTF8, buffer, sizeof buffer, NULL));
    REFUSED(hw_mzk_format_record(&record, HW_MZK_UTF8, NULL, sizeof buffer, NULL));
    REFUSED(hw_mzk_format_record(&record, HW_MZK_UTF8, buffer, 0, NULL));
    REFUSED(hw_mzk_format_record(&record, 7, buffer, sizeof buffer, NULL));
    memset(record.text, 'x', sizeof record.text);
    EXPECT(hw_mzk_format_record(&record, 0, buffer, sizeof buffer, &error) == HW_ERROR_FORMAT);
    record.layer = -1;
    REFUSED(hw_mzk_format_record(&record, 0, buffer, sizeof buffer, &error));
    EXPECT(strstr(error.message, "layer"));

    EXPECT(hw_mzk_parse_record(line, 0, &record, &error) == HW_ERROR_FORMAT);
    REFUSED(hw_mzk_parse_record(line, (size_t)-1, &record, NULL));
    REFUSED(hw_mzk_parse_record(NULL, 1, &record, NULL));
    REFUSED(hw_mzk_parse_record(line, strlen(line), NULL, NULL));
}

static void records_and_findings(void) {
    const char file[] = "scribble\n" LINE "\n";
    hw_mzk_reader *reader;
    hw_mzk_record record;
    hw_mzk_feature feature;
    hw_diagnostic finding;

    EXPECT(hw_mzk_open_memory(file, strlen(file), &reader, &error) == HW_OK);
    EXPECT(hw_mzk_next_record(reader, &record, &error) == HW_ERROR_FORMAT);
    EXPECT(strstr(error.message, "memory:1:9"));
    EXPECT(hw_mzk_next_record(reader, &record, &error) == HW_OK && record.line == 2);
    EXPECT(hw_mzk_next_record(reader, &record, &error) == HW_END);
    EXPECT(hw_mzk_next_record(reader, &record, &error) == HW_END);
    EXPECT(hw_mzk_next_diagnostic(reader, &finding, &error) == HW_OK);
    EXPECT(finding.line == 2 && finding.column == 77 && !strcmp(finding.section, "3.21"));
    EXPECT(hw_mzk_next_diagnostic(reader, &finding, &error) == HW_END);
    REFUSED(hw_mzk_next_feature(reader, &feature, NULL));
    hw_mzk_close(reader);
}

static void features(const char *path) {
    hw_mzk_reader *reader;
    hw_mzk_feature feature;
    int counts[6] = {0}, status;

    EXPECT(hw_mzk_open(path, &reader, &error) == HW_OK);
    EXPECT(!strncmp(hw_mzk_datum_shift(reader), "none", 4));
    EXPECT(hw_mzk_set_crs(reader, "EPSG:31259", "", &error) == HW_OK);
    EXPECT(hw_mzk_set_crs(reader, "+proj=nothing", NULL, &error) == HW_ERROR_DEFINITION);
    EXPECT(hw_mzk_set_crs(reader, "EPSG:4326", "absent.gsb", &error) == HW_ERROR_GRID);
    EXPECT(hw_mzk_set_options(reader, HW_MZK_CLOSE_OPENINGS | HW_MZK_ADRIATIC_HEIGHTS, &error) == HW_OK);
    EXPECT(hw_mzk_set_tolerance(reader, 10, &error) == HW_OK);
    while ((status = hw_mzk_next_feature(reader, &feature, &error)) == HW_OK) {
        const double *last = feature.vertices + 3 * (feature.vertex_count - 1);
        counts[feature.kind]++;
        if (feature.kind == HW_MZK_LINE)
            EXPECT(feature.has_heights && fabs(last[2] - 169.18) < 1e-9 && isnan(feature.angle));
        if (feature.kind == HW_MZK_CIRCLE) {
            EXPECT(feature.vertex_count == 5 && feature.radius == 2.5 && isnan(last[2]));
            EXPECT(feature.support_count == 1 && fabs(feature.support[0] - 750045.5) < 1e-4);
        }
    }
    EXPECT(status == HW_END && !strcmp(feature.text, "7") && feature.text_height == 1);
    EXPECT(counts[HW_MZK_LINE] == 18 && counts[HW_MZK_CIRCLE] == 1 && counts[HW_MZK_TEXT] == 5);
    hw_mzk_close(reader);
}

static void wrong_reader_arguments(const char *path) {
    hw_mzk_reader *reader;
    hw_mzk_record record;
    hw_mzk_feature feature;
    hw_diagnostic finding;

    EXPECT(hw_mzk_open("absent.mzk", &reader, &error) == HW_ERROR_IO && !reader);
    REFUSED(hw_mzk_open(NULL, &reader, NULL));
    REFUSED(hw_mzk_open(path, NULL, NULL));
    REFUSED(hw_mzk_open_memory(NULL, 0, &reader, NULL));
    REFUSED(hw_mzk_open_memory("", (size_t)-1, &reader, NULL));
    REFUSED(hw_mzk_open_memory("", 0, NULL, NULL));
    REFUSED(hw_mzk_set_crs(NULL, "EPSG:4326", NULL, NULL));
    REFUSED(hw_mzk_set_options(NULL, 0, NULL));
    REFUSED(hw_mzk_set_tolerance(NULL, 1, NULL));
    REFUSED(hw_mzk_next_record(NULL, &record, NULL));
    REFUSED(hw_mzk_next_feature(NULL, &feature, NULL));
    REFUSED(hw_mzk_next_diagnostic(NULL, &finding, NULL));
    EXPECT(!hw_mzk_datum_shift(NULL));
    hw_mzk_close(NULL);

    EXPECT(hw_mzk_open(path, &reader, NULL) == HW_OK);
    REFUSED(hw_mzk_set_crs(reader, NULL, NULL, NULL));
    REFUSED(hw_mzk_set_options(reader, -1, NULL));
    REFUSED(hw_mzk_set_tolerance(reader, NAN, NULL));
    REFUSED(hw_mzk_next_record(reader, NULL, NULL));
    REFUSED(hw_mzk_next_feature(reader, NULL, NULL));
    REFUSED(hw_mzk_next_diagnostic(reader, NULL, NULL));
    EXPECT(hw_mzk_next_record(reader, &record, NULL) == HW_OK && record.line == 1);
    hw_mzk_close(reader);
}

static void tables(void) {
    hw_mzk_code code;
    hw_mzk_layer layer;
    hw_mzk_flag flag;

    EXPECT(hw_mzk_find_code(89, "41", &code, &error) == HW_OK);
    EXPECT(!strcmp(code.label, "Amtlicher Straßenname") && !strcmp(code.status, "current"));
    EXPECT(isnan(code.text_mm_1000) && code.text_mm_2000 == 1.7);
    EXPECT(hw_mzk_find_code(46, "ZZ", &code, &error) == HW_END);
    EXPECT(hw_mzk_find_layer(13, &layer, &error) == HW_OK && !strcmp(layer.side, "right"));
    EXPECT(hw_mzk_find_layer(77, &layer, &error) == HW_END);
    EXPECT(hw_mzk_find_flag(8, '5', &flag, &error) == HW_OK && !strcmp(flag.label, "Eingang"));
    EXPECT(hw_mzk_find_flag(8, '9', &flag, &error) == HW_END);
    REFUSED(hw_mzk_find_code(-1, "80", &code, NULL));
    REFUSED(hw_mzk_find_code(46, NULL, &code, NULL));
    REFUSED(hw_mzk_find_code(46, "80", NULL, NULL));
    REFUSED(hw_mzk_find_layer(46, NULL, NULL));
    REFUSED(hw_mzk_find_flag(8, '5', NULL, NULL));
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    one_record();
    records_and_findings();
    features(argv[1]);
    wrong_reader_arguments(argv[1]);
    tables();
    puts("all passed");
    return 0;
}
