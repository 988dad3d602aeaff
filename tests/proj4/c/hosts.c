/* What host programs do around the library. The argument names the case. */

#include <fcntl.h>
#include <pthread.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utime.h>

#include <hochwert.h>
#include <proj_api.h>

#include "check.h"
#include "samples.h"

/* Enough that the file is read page by page. */
#define MANY_CELLS 1125

static projPJ source, wgs84;

static void *shift_on_thread(void *seconds)
{
    *(int *)seconds = shift(source, wgs84);
    return NULL;
}

/* With a partner that the handle has not met, and with the old one on another thread. */
static int shifts_everywhere_by(int wanted)
{
    projPJ other = pj_init_plus("+proj=latlong +datum=NAD83");
    int here = shift(other, source), there = 0;
    pthread_t thread;

    pthread_create(&thread, NULL, shift_on_thread, &there);
    pthread_join(thread, NULL);
    pj_free(other);
    return here == -wanted && there == wanted;
}

static void surroundings(void)
{
    projPJ base;

    mkdir("grids", 0700), mkdir("elsewhere", 0700);
    write_grid("grids/a", 2, 1), write_grid("b", 2, 2), write_grid("elsewhere/b", 2, 3);
    setenv("PROJ_LIB", "grids", 1);
    source = pj_init_plus(ON_GRID("@a"));
    CHECK(shift(source, wgs84) == 1 && unsetenv("PROJ_LIB") == 0 && shifts_everywhere_by(1));
    CHECK(unlink("grids/a") == 0);
    pj_deallocate_grids();
    CHECK(shifts_everywhere_by(1));
    pj_free(source);

    source = pj_init_plus(ON_GRID("@./b"));
    CHECK(shift(source, wgs84) == 2 && chdir("elsewhere") == 0 && shifts_everywhere_by(2));
    base = pj_latlong_from_proj(source);
    CHECK(shift(base, wgs84) == 2);
    pj_free(base);
}

static void latin_1(void)
{
    const char *folders[] = {"K\xf6ln"};
    char path[256], *definition;
    double x = 5 * DEG_TO_RAD, y = 50 * DEG_TO_RAD;
    projPJ base, from_file;

    mkdir("K\xf6ln", 0700);
    write_grid("K\xf6ln/S\xfc" "d", 2, 2);
    source = pj_init_plus(ON_GRID("@./K\xf6ln/S\xfc" "d"));
    base = pj_latlong_from_proj(source), definition = pj_get_def(source, 0);
    CHECK(shift(source, wgs84) == 2 && shift(base, wgs84) == 2 && strstr(definition, "K\xf6ln"));
    CHECK(pj_apply_gridshift(NULL, "./K\xf6ln/S\xfc" "d", 0, 1, 1, &x, &y, NULL) == 0);

    write_text("K\xf6ln/\xe4mter", "<a> " ON_GRID("@S\xfc" "d") " <>");
    pj_set_searchpath(1, folders);
    from_file = pj_init_plus("+init=\xe4mter:a");
    CHECK(shift(from_file, wgs84) == 2);
    CHECK(pj_find_file(NULL, "\xe4mter", path, sizeof path) && strstr(path, "/K\xf6ln/\xe4mter"));
    pj_dalloc(definition), pj_free(base), pj_free(from_file);
}

static void *work_while_cancelled(void *finished)
{
    hw_grid *grid;
    PAFile file;
    char line[8];

    pthread_cancel(pthread_self());
    source = pj_init_plus("+init=./systems:a");
    /* The second point needs another page. */
    *(int *)finished = shift(source, wgs84) == 1 && shift_at(source, wgs84, 9, 54) == 1;
    file = pj_open_lib(NULL, "./systems", "r");
    pj_ctx_fgets(NULL, line, sizeof line, file);
    pj_ctx_fclose(NULL, file);
    *(int *)finished += hw_grid_open("large", &grid, NULL) == HW_OK;
    hw_grid_free(grid);
    pj_deallocate_grids();
    pj_free(source);
    source = NULL;
    *(int *)finished += 1;
    pthread_testcancel();
    return NULL;
}

static void cancellation(void)
{
    pthread_t thread;
    void *result;
    int finished = 0;

    write_grid("large", MANY_CELLS, 1);
    write_text("systems", "<a> " ON_GRID("./large") " <>");
    pthread_create(&thread, NULL, work_while_cancelled, &finished);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && finished == 3);
}

static void touched_and_rewritten(void)
{
    struct utimbuf long_ago = {86400, 86400};

    write_grid("large", MANY_CELLS, 1);
    source = pj_init_plus(ON_GRID("./large"));
    CHECK(shift(source, wgs84) == 1 && utime("large", &long_ago) == 0);
    CHECK(shift_at(source, wgs84, 9, 54) == 1 && chmod("large", 0600) == 0);
    CHECK(shift_at(source, wgs84, 8, 53) == 1);
    /* The same length and time, but other values. */
    write_grid("large", MANY_CELLS, 2);
    CHECK(utime("large", &long_ago) == 0 && shift_at(source, wgs84, 1, 46) == -38);
}

static void close_all(void)
{
    for (int descriptor = 3; descriptor < 100; descriptor++)
        close(descriptor);
}

static void daemon_closes_descriptors(void)
{
    int own;
    char byte;

    write_grid("large", MANY_CELLS, 1);
    close_all();
    source = pj_init_plus(ON_GRID("./large"));
    CHECK(shift(source, wgs84) == 1);
    close_all();
    CHECK(shift_at(source, wgs84, 9, 54) == 1);
    /* The host gets our number, for the very same file. */
    close_all();
    own = open("large", O_RDONLY);
    CHECK(shift_at(source, wgs84, 1, 46) == 1);
    pj_free(source);
    source = NULL;
    pj_deallocate_grids();
    CHECK(read(own, &byte, 1) == 1 && byte == 'N');
}

static int calls_in_handlers;

static void call_the_library(void)
{
    projPJ gk2 = pj_init_plus(GK2), utm32 = pj_init_plus(UTM32);
    pj_acquire_lock();
    calls_in_handlers += moves_test_point(gk2, utm32);
    pj_release_lock();
    pj_free(gk2), pj_free(utm32);
}

static int handlers_are_wanted;

static void handler(void)
{
    if (handlers_are_wanted)
        call_the_library();
}

/* It runs before the library's own start-up, so these handlers run between the library's. */
static void register_early(void)
{
    pthread_atfork(handler, handler, handler);
}
__attribute__((used, section(".preinit_array"))) static void (*const early)(void) = register_early;

static void fork_handlers(void)
{
    int status;

    handlers_are_wanted = 1;
    pthread_atfork(handler, handler, handler);
    if (fork() == 0)
        _exit(calls_in_handlers != 4);
    CHECK(wait(&status) > 0 && status == 0 && calls_in_handlers == 4);
}

int main(int argc, char **argv)
{
    alarm(100);
    wgs84 = pj_init_plus(WGS84);
    if (same(argv[1], "surroundings"))
        surroundings();
    else if (same(argv[1], "latin-1"))
        latin_1();
    else if (same(argv[1], "cancellation"))
        cancellation();
    else if (same(argv[1], "touch"))
        touched_and_rewritten();
    else if (same(argv[1], "daemon"))
        daemon_closes_descriptors();
    else if (CHECK(same(argv[1], "fork") && argc == 2))
        fork_handlers();
    pj_free(source), pj_free(wgs84);
    return verdict();
}
