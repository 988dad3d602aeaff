/* Generated grids, and calls that many programs make. Include it after proj_api.h and check.h. */

#include <stdint.h>

#define ON_GRID(name) "+proj=latlong +ellps=bessel +nadgrids=" name

static inline void put_record(FILE *file, const char *key, const void *value, size_t size)
{
    char padded[8] = {0};
    memcpy(padded, value, size);
    fprintf(file, "%-8s", key);
    fwrite(padded, 1, 8, file);
}

static inline void put_integer(FILE *file, const char *key, int32_t value)
{
    put_record(file, key, &value, 4);
}

static inline void put_real(FILE *file, const char *key, double value)
{
    put_record(file, key, &value, 8);
}

/* An NTv2 file for 0 to 10 degrees east and 45 to 55 north, which shifts north by `seconds`. */
static inline void write_grid(const char *path, int cells, float seconds)
{
    FILE *file = fopen(path, "wb");
    float node[4] = {seconds, 0, 0, 0};
    int count = (cells + 1) * (cells + 1);

    put_integer(file, "NUM_OREC", 11);
    put_integer(file, "NUM_SREC", 11);
    put_integer(file, "NUM_FILE", 1);
    fputs("GS_TYPE SECONDS VERSION NTv2.0  SYSTEM_FOLD     SYSTEM_TNEW     ", file);
    put_real(file, "MAJOR_F", 6377397.155);
    put_real(file, "MINOR_F", 6356078.963);
    put_real(file, "MAJOR_T", 6378137.0);
    put_real(file, "MINOR_T", 6356752.314);
    fputs("SUB_NAMEALL     PARENT  NONE    CREATED 20070101UPDATED 20070101", file);
    put_real(file, "S_LAT", 45 * 3600.0);
    put_real(file, "N_LAT", 55 * 3600.0);
    put_real(file, "E_LONG", -10 * 3600.0);
    put_real(file, "W_LONG", 0);
    put_real(file, "LAT_INC", 36000.0 / cells);
    put_real(file, "LONG_INC", 36000.0 / cells);
    put_integer(file, "GS_COUNT", count);
    while (count-- > 0)
        fwrite(node, sizeof node, 1, file);
    put_integer(file, "END", 0);
    fclose(file);
}

static inline void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    fputs(text, file);
    fclose(file);
}

/* The seconds by which a place moves north, rounded, or else the error number. */
static inline int shift_at(projPJ source, projPJ target, double longitude, double latitude)
{
    double x = longitude * DEG_TO_RAD, y = latitude * DEG_TO_RAD;
    int error = pj_transform(source, target, 1, 1, &x, &y, NULL);
    return error ? error : (int)lround((y * RAD_TO_DEG - latitude) * 3600);
}

static inline int shift(projPJ source, projPJ target)
{
    return shift_at(source, target, 5, 50);
}

static inline int moves_test_point(projPJ gk2, projPJ utm32)
{
    double x = GK2_X, y = GK2_Y;
    return pj_transform(gk2, utm32, 1, 1, &x, &y, NULL) == 0 && IS_IN_UTM32(x, y);
}

struct heard {
    int count, level;
    char last[4096];
};

static inline void listen(void *app_data, int level, const char *message)
{
    struct heard *heard = app_data;
    heard->count++;
    heard->level = level;
    snprintf(heard->last, sizeof heard->last, "%s", message);
}

static inline projCtx listening_context(struct heard *heard)
{
    projCtx ctx = pj_ctx_alloc();
    memset(heard, 0, sizeof *heard);
    pj_ctx_set_logger(ctx, listen);
    pj_ctx_set_app_data(ctx, heard);
    return ctx;
}
