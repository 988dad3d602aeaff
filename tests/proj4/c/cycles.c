/* Memory in use does not grow with the number of init/free cycles. Needs the GNU C library. */

#include <malloc.h>

#include <proj_api.h>

#include "check.h"
#include "samples.h"

/* The same blocks may be handed out a little larger. The rarest leak would be 32,000 bytes. */
#define ROUNDING 512

static PAFile open_file(projCtx ctx, const char *path, const char *mode)
{
    (void)ctx;
    return (PAFile)fopen(path, mode);
}

/* Now and then a cycle has a warning, a failure, and a grid that is read through hooks. */
static void cycle(projPJ wgs84, long number)
{
    static struct heard heard;
    projFileAPI api = *pj_get_default_fileapi();
    projCtx ctx = pj_ctx_alloc();
    int is_long = number % 100 == 0;
    projPJ source;

    if (is_long) {
        api.FOpen = open_file;
        pj_ctx_set_fileapi(ctx, &api);
        pj_ctx_set_app_data(ctx, &heard);
        pj_ctx_set_logger(ctx, listen);
        CHECK(pj_init_plus_ctx(ctx, "+init=epsg:4326 +k=x") == NULL);
    }
    source = pj_init_plus_ctx(ctx, is_long ? ON_GRID("./grid +colour=red") : WGS84);
    CHECK(shift(source, wgs84) == (is_long ? 2 : 0));
    if (is_long) {
        projPJ base = pj_latlong_from_proj(source);
        pj_dalloc(pj_get_def(base, 0));
        pj_free(base);
    }
    pj_free(source);
    pj_ctx_free(ctx);
}

int main(int argc, char **argv)
{
    projPJ wgs84 = pj_init_plus(WGS84);
    long cycles = argc > 1 ? atol(argv[1]) : 0, number;
    size_t in_use;

    write_grid("grid", 50, 2);
    for (number = 0; number < 1000; number++)
        cycle(wgs84, number);
    in_use = mallinfo2().uordblks;
    for (number = 0; number < cycles; number++)
        cycle(wgs84, number);
    CHECK(cycles > 0 && mallinfo2().uordblks <= in_use + ROUNDING);
    pj_free(wgs84);
    return verdict();
}
