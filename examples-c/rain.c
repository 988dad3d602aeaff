/*
 * Prints the total and the largest value of each station in a rain file.
 * With a second argument it also writes the stations there, as a strict REG/MD file.
 *
 *     cc rain.c $(pkg-config --cflags --libs hochwert) -o rain
 *     ./rain station.reg [copy.reg]
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hochwert.h>

static int summarise(const hw_reg_header *header, const double *values, hw_error *error)
{
    size_t missing = 0, largest = 0;
    double total = 0.0;
    for (size_t i = 0; i < header->value_count; i++) {
        if (isnan(values[i])) {
            missing++;
            continue;
        }
        total += values[i];
        if (isnan(values[largest]) || values[i] > values[largest])
            largest = i;
    }
    printf("%s: %zu values of %d min, %zu missing\n", header->station, header->value_count,
           header->interval, missing);
    if (missing == header->value_count)
        return HW_OK;
    if (header->kind == HW_REG_RAIN)
        printf("  total %.3f mm\n", total);

    hw_reg_time time;
    int status = hw_reg_time_at(header, largest, &time, error);
    if (status == HW_OK)
        printf("  largest %g at %04d-%02d-%02d %02d:%02d\n", values[largest], time.year,
               time.month, time.day, time.hour, time.minute);
    return status;
}

/* `writer` is NULL if no copy is wanted. */
static int handle_station(const hw_reg_file *file, size_t station, hw_reg_writer *writer,
                          hw_error *error)
{
    hw_reg_header header;
    int status = hw_reg_get_header(file, station, &header, error);
    if (status != HW_OK)
        return status;

    double *values = calloc(header.value_count + 1, sizeof *values);
    if (values == NULL) {
        perror("rain");
        exit(EXIT_FAILURE);
    }
    status = hw_reg_get_values(file, station, 0, header.value_count, values, error);
    if (status == HW_OK)
        status = summarise(&header, values, error);
    if (status == HW_OK && writer != NULL)
        status = hw_reg_writer_add(writer, &header, values, header.value_count, error);
    free(values);
    return status;
}

int main(int argc, char **argv)
{
    if (argc < 2 || argc > 3) {
        fprintf(stderr, "usage: rain FILE [COPY]\n");
        return 2;
    }
    hw_error error;
    hw_reg_file *file;
    hw_reg_writer *writer = NULL;
    int status = hw_reg_open(argv[1], 0, &file, &error);
    if (status == HW_OK && argc == 3)
        status = hw_reg_writer_new(0, &writer, &error);

    for (size_t i = 0; i < hw_reg_diagnostic_count(file); i++) {
        hw_diagnostic warning;
        if (hw_reg_get_diagnostic(file, i, &warning, NULL) == HW_OK)
            fprintf(stderr, "%s:%zu: warning: %s\n", argv[1], warning.line, warning.message);
    }
    for (size_t i = 0; status == HW_OK && i < hw_reg_station_count(file); i++)
        status = handle_station(file, i, writer, &error);
    if (status == HW_OK && writer != NULL)
        status = hw_reg_writer_save(writer, argv[2], &error);

    hw_reg_writer_free(writer);
    hw_reg_close(file);
    if (status != HW_OK)
        fprintf(stderr, "%s\n", error.message);
    return status == HW_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
