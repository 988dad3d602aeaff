/* Calls every hw_reg_* function, rightly and wrongly. It writes into the current folder. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hochwert.h>

static hw_error error;

#define HOLDS(condition)                                                                   \
    do {                                                                                   \
        if (!(condition)) {                                                                \
            fprintf(stderr, "line %d: %s\n%s\n", __LINE__, #condition, error.message);     \
            exit(1);                                                                       \
        }                                                                                  \
    } while (0)
#define OK(call) HOLDS((call) == HW_OK)
#define FAILS(call, status, text) HOLDS((call) == (status) && strstr(error.message, text))
#define REFUSED(call, argument) FAILS(call, HW_ERROR_ARGUMENT, "`" argument "`")

static const char RAIN[] =
    "TEST  0 0   0 1 0 0 M\xfchlbach                      3512.297 5308.727 GKK   155.00\r\n"
    "TEST  0 0   0 2 0 0   720   -228 22004 0 0 0 2 32004 0 0 0    1N    mm/IB     \r\n"
    "TEST  0 0   0 3 0 0 Generated\r\n"
    "TEST 28 22004 0 0 0S    7-9999\r\n"
    "TEST  2 32004 0 0 0K  120\r\n"
    "TEST  0 09999 0 0 0E\r\n";
static const size_t SIZE = sizeof RAIN - 1;
static const char FAULTY[] = "TEST  0 0   0 1 0 0\nTEST  0 0   0 2 0 0   720   -2\n"
                             "TEST 30 22004 0 0 0N\nTEST  1 32004 0 0 0X\nTEST  2 32004 0 0 0N\n";

static void whole_file(void)
{
    hw_reg_file *file;
    hw_reg_header header;
    hw_reg_time time;
    hw_diagnostic warning;
    double values[8];

    OK(hw_reg_open_memory(RAIN, SIZE, 0, &file, &error));
    HOLDS(hw_reg_station_count(file) == 1 && hw_reg_diagnostic_count(file) == 1);
    OK(hw_reg_get_header(file, 0, &header, &error));
    HOLDS(!strcmp(header.station, "TEST") && !strcmp(header.name, "M\xc3\xbchlbach"));
    HOLDS(header.comment_count == 1 && !strcmp(header.comments[0], "Generated"));
    HOLDS(header.position_system == HW_REG_GAUSS_KRUEGER && header.x == 3512297.0);
    HOLDS(header.has_height && header.height == 155.0 && header.kind == HW_REG_RAIN);
    HOLDS(header.value_count == 8 && header.absent_days == 2 && header.start.day == 28);
    OK(hw_reg_get_values(file, 0, 0, 8, values, &error));
    HOLDS(values[0] == 0.07 && isnan(values[1]) && values[2] == 0.0 && values[7] == 1.2);
    OK(hw_reg_get_values(file, 0, 7, 1, values, &error));
    HOLDS(values[0] == 1.2);
    OK(hw_reg_get_values(file, 0, 8, 0, NULL, &error));
    OK(hw_reg_time_at(&header, 3, &time, &error));
    HOLDS(time.year == 2004 && time.month == 2 && time.day == 29 && time.hour == 12);
    OK(hw_reg_get_diagnostic(file, 0, &warning, &error));
    HOLDS(warning.line == 5 && warning.severity == HW_SEVERITY_WARNING);
    /* PROJ 9.1.1 gives 512216.7708, 5307042.9117. */
    OK(hw_reg_position(&header, "ETRS89_UTM32", values, &warning, &error));
    HOLDS(fabs(values[0] - 512216.7708) < 1e-3 && fabs(values[1] - 5307042.9117) < 1e-3);
    HOLDS(warning.message[0] == '\0');

    FAILS(hw_reg_position(&header, "nonsense", values, NULL, &error), HW_ERROR_DEFINITION, "CRS");
    REFUSED(hw_reg_position(NULL, "EPSG:4326", values, NULL, &error), "header");
    REFUSED(hw_reg_position(&header, NULL, values, NULL, &error), "crs");
    REFUSED(hw_reg_position(&header, "EPSG:4326", NULL, NULL, &error), "coordinates");
    REFUSED(hw_reg_get_header(NULL, 0, &header, &error), "file");
    REFUSED(hw_reg_get_header(file, 1, &header, &error), "station");
    REFUSED(hw_reg_get_header(file, 0, NULL, &error), "header");
    REFUSED(hw_reg_get_values(NULL, 0, 0, 1, values, &error), "file");
    REFUSED(hw_reg_get_values(file, 0, 0, 1, NULL, &error), "values");
    REFUSED(hw_reg_get_values(file, 0, 1, 8, values, &error), "count");
    REFUSED(hw_reg_get_values(file, 0, 1, -1, values, &error), "count");
    REFUSED(hw_reg_get_diagnostic(NULL, 0, &warning, &error), "file");
    REFUSED(hw_reg_get_diagnostic(file, 1, &warning, &error), "index");
    REFUSED(hw_reg_get_diagnostic(file, 0, NULL, &error), "diagnostic");
    REFUSED(hw_reg_time_at(NULL, 0, &time, &error), "header");
    REFUSED(hw_reg_time_at(&header, -1, &time, &error), "index");
    REFUSED(hw_reg_time_at(&header, 0, NULL, &error), "time");
    hw_reg_close(file);

    OK(hw_reg_open_memory(RAIN, SIZE, HW_REG_ABSENT_DAYS_MISSING, &file, NULL));
    OK(hw_reg_get_values(file, 0, 2, 1, values, NULL));
    HOLDS(isnan(values[0]));
    hw_reg_close(file);

    FAILS(hw_reg_open("absent.reg", 0, &file, &error), HW_ERROR_IO, "absent.reg");
    HOLDS(file == NULL && hw_reg_station_count(file) == 0 && hw_reg_diagnostic_count(file) == 0);
    hw_reg_close(file);
    FAILS(hw_reg_open_memory(FAULTY, strlen(FAULTY), 0, &file, &error), HW_ERROR_FORMAT, ":3:6:");
    FAILS(hw_reg_open_memory(NULL, 0, 0, &file, &error), HW_ERROR_FORMAT, "empty");
    REFUSED(hw_reg_open(NULL, 0, &file, &error), "path");
    REFUSED(hw_reg_open("in.reg", 0, NULL, &error), "file");
    REFUSED(hw_reg_open_memory(NULL, 1, 0, &file, &error), "bytes");
    REFUSED(hw_reg_open_memory(RAIN, -1, 0, &file, &error), "bytes");
    REFUSED(hw_reg_open_memory(RAIN, SIZE, 64, &file, &error), "flags");
    REFUSED(hw_reg_open_memory(RAIN, SIZE, 0, NULL, &error), "file");
    HOLDS(hw_reg_open(NULL, 0, NULL, NULL) == HW_ERROR_ARGUMENT);
}

static void streaming(void)
{
    static const int DAYS[] = {28, 29, 1, 2};
    hw_reg_reader *reader;
    hw_reg_header header;
    hw_reg_time start;
    hw_diagnostic warning;
    double values[HW_REG_MAX_DAY_VALUES];

    OK(hw_reg_reader_open_memory(RAIN, SIZE, 0, &reader, &error));
    REFUSED(hw_reg_reader_next_station(NULL, &header, &error), "reader");
    REFUSED(hw_reg_reader_next_station(reader, NULL, &error), "header");
    OK(hw_reg_reader_next_station(reader, &header, &error));
    HOLDS(header.interval == 720 && header.declared_last.month == 3);
    REFUSED(hw_reg_reader_next_day(NULL, &start, values, 2, &error), "reader");
    REFUSED(hw_reg_reader_next_day(reader, NULL, values, 2, &error), "start");
    REFUSED(hw_reg_reader_next_day(reader, &start, NULL, 2, &error), "values");
    REFUSED(hw_reg_reader_next_day(reader, &start, values, 1, &error), "capacity");
    for (int day = 0; day < 4; day++) {
        OK(hw_reg_reader_next_day(reader, &start, values, HW_REG_MAX_DAY_VALUES, &error));
        HOLDS(start.day == DAYS[day] && values[0] == (day == 0 ? 0.07 : day == 3 ? 1.2 : 0.0));
    }
    HOLDS(hw_reg_reader_next_day(reader, &start, values, 2, &error) == HW_END);
    HOLDS(hw_reg_reader_next_station(reader, &header, &error) == HW_END);
    REFUSED(hw_reg_reader_next_diagnostic(NULL, &warning, &error), "reader");
    REFUSED(hw_reg_reader_next_diagnostic(reader, NULL, &error), "diagnostic");
    OK(hw_reg_reader_next_diagnostic(reader, &warning, &error));
    HOLDS(strstr(warning.message, "2 days have no record"));
    HOLDS(hw_reg_reader_next_diagnostic(reader, &warning, &error) == HW_END);
    hw_reg_reader_close(reader);

    OK(hw_reg_reader_open("in.reg", 0, &reader, &error));
    OK(hw_reg_reader_next_station(reader, &header, &error));
    hw_reg_reader_close(reader);
    REFUSED(hw_reg_reader_open(NULL, 0, &reader, &error), "path");
    REFUSED(hw_reg_reader_open("in.reg", 0, NULL, &error), "reader");
    REFUSED(hw_reg_reader_open_memory(NULL, 1, 0, &reader, &error), "bytes");
    REFUSED(hw_reg_reader_open_memory(RAIN, SIZE, 0, NULL, &error), "reader");
    hw_reg_reader_close(NULL);
}

static void checking(void)
{
    hw_diagnostic found[2];
    size_t errors, warnings;

    OK(hw_reg_check_memory(FAULTY, strlen(FAULTY), found, 2, &errors, &warnings, &error));
    HOLDS(errors == 2 && warnings == 1 && found[1].line == 4 && found[1].column == 20);
    OK(hw_reg_check("in.reg", NULL, 0, &errors, &warnings, &error));
    HOLDS(errors == 0 && warnings == 1);
    REFUSED(hw_reg_check(NULL, found, 2, &errors, &warnings, &error), "path");
    REFUSED(hw_reg_check("in.reg", NULL, 2, &errors, &warnings, &error), "diagnostics");
    REFUSED(hw_reg_check("in.reg", found, 2, NULL, &warnings, &error), "error_count");
    REFUSED(hw_reg_check("in.reg", found, 2, &errors, NULL, &error), "warning_count");
    REFUSED(hw_reg_check_memory(NULL, 1, found, 2, &errors, &warnings, &error), "bytes");
}

static void single_record(void)
{
    const char *line = "4858629 22004 0 0 0S12345-9999\r\n";
    hw_reg_record record;

    OK(hw_reg_parse_record(line, 720, -2, &record, &error));
    HOLDS(!strcmp(record.station, "48586") && record.kind == 'S' && record.time.day == 29);
    HOLDS(record.value_count == 2 && record.values[0] == 123.45 && isnan(record.values[1]));
    OK(hw_reg_parse_record("TEST 29 22004 0 0 0N", 5, -2, &record, &error));
    HOLDS(record.interval_count == 288 && record.value_count == 1 && record.values[0] == 0.0);
    OK(hw_reg_parse_record("TEST  0 09999 0 0 0E", 5, -2, &record, &error));
    HOLDS(record.kind == 'E' && record.value_count == 0);
    FAILS(hw_reg_parse_record(line, 5, -2, &record, &error), HW_ERROR_FORMAT, "cut");
    FAILS(hw_reg_parse_record("", 5, -2, &record, &error), HW_ERROR_FORMAT, "cut");
    FAILS(hw_reg_parse_record(line, 0, -2, &record, &error), HW_ERROR_ARGUMENT, "no interval");
    REFUSED(hw_reg_parse_record(line, 720, 300, &record, &error), "power_of_ten");
    REFUSED(hw_reg_parse_record(NULL, 720, -2, &record, &error), "line");
    REFUSED(hw_reg_parse_record(line, 720, -2, NULL, &error), "record");
}

static void writing(void)
{
    const double values[] = {0.125f, NAN, 0.07f, 1e6};
    const char *bytes, *ending = "PEG1 29 22004 0 0 0S  125-9999\r\n"
                                 "PEG1  1 32004 0 0 0S   70-9999\r\nPEG1  0 09999 0 0 0E\r\n";
    hw_reg_header header = {.kind = HW_REG_DISCHARGE, .interval = 720, .power_of_ten = -2,
                            .start = {2004, 2, 29, 0, 0, 0}, .unit = "l/s"};
    hw_reg_writer *writer;
    hw_reg_file *file;
    size_t size;

    /* As Fortran fills a text: with blanks, and without a NUL. */
    memset(header.station, ' ', sizeof header.station);
    memcpy(header.station, "PEG1", 4);
    OK(hw_reg_writer_new(0, &writer, &error));
    FAILS(hw_reg_writer_save(writer, "out.reg", &error), HW_ERROR_ARGUMENT, "no station");
    FAILS(hw_reg_writer_add(writer, &header, values, 3, &error), HW_ERROR_FORMAT, "lose digits");
    header.power_of_ten = HW_REG_AUTOMATIC_POWER;
    OK(hw_reg_writer_add(writer, &header, values, 3, &error));
    FAILS(hw_reg_writer_add(writer, &header, values + 2, 2, &error), HW_ERROR_FORMAT, "T12:00:00");
    OK(hw_reg_writer_bytes(writer, &bytes, &size, &error));
    HOLDS(!memcmp(bytes + size - strlen(ending), ending, strlen(ending)));
    OK(hw_reg_writer_add(writer, &header, NULL, 0, &error));
    OK(hw_reg_writer_save(writer, "out.reg", &error));
    OK(hw_reg_writer_save(writer, "out.reg", &error));
    OK(hw_reg_open("out.reg", 0, &file, &error));
    HOLDS(hw_reg_station_count(file) == 2);
    hw_reg_close(file);

    FAILS(hw_reg_writer_save(writer, "absent/out.reg", &error), HW_ERROR_IO, "absent/out.reg");
    REFUSED(hw_reg_writer_save(NULL, "out.reg", &error), "writer");
    REFUSED(hw_reg_writer_save(writer, NULL, &error), "path");
    REFUSED(hw_reg_writer_bytes(NULL, &bytes, &size, &error), "writer");
    REFUSED(hw_reg_writer_bytes(writer, NULL, &size, &error), "bytes");
    REFUSED(hw_reg_writer_bytes(writer, &bytes, NULL, &error), "size");
    REFUSED(hw_reg_writer_add(NULL, &header, values, 1, &error), "writer");
    REFUSED(hw_reg_writer_add(writer, NULL, values, 1, &error), "header");
    REFUSED(hw_reg_writer_add(writer, &header, NULL, 1, &error), "values");
    REFUSED(hw_reg_writer_add(writer, &header, values, -1, &error), "values");
    hw_reg_writer_free(writer);

    REFUSED(hw_reg_writer_new(0, NULL, &error), "writer");
    REFUSED(hw_reg_writer_new(1, &writer, &error), "flags");
    hw_reg_writer_free(writer);
    OK(hw_reg_writer_new(HW_REG_ROUND, &writer, &error));
    header.power_of_ten = -2;
    OK(hw_reg_writer_add(writer, &header, values, 3, &error));
    header.start.day = 30;
    REFUSED(hw_reg_writer_add(writer, &header, values, 1, &error), "start");
    header.comment_count = 10;
    REFUSED(hw_reg_writer_add(writer, &header, values, 1, &error), "comment_count");
    hw_reg_writer_free(writer);
}

int main(void)
{
    whole_file();
    streaming();
    checking();
    single_record();
    writing();
    puts("all held");
    return 0;
}
