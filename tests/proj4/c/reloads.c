/* Memory, descriptors and stack stay bounded, however often grids, paths and partners change.
 * The arguments name the case and its rounds. Needs the GNU C library. */

#include <dirent.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

#include <proj_api.h>

#include "check.h"
#include "samples.h"

/* Enough that the file is read page by page. */
#define MANY_CELLS 1125
/* Less than one edition of any grid here, and than 16 bytes for each of 1000 rounds. */
#define SLACK 16000
#define SMALL_STACK (256 << 10)

static projPJ source, wgs84;
static int rounds;

static int descriptors(void)
{
    DIR *folder = opendir("/proc/self/fd");
    int count = 0;

    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

static size_t memory(void)
{
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}

static void stays_bounded(void (*round)(int))
{
    int number, open;
    size_t in_use;

    for (number = 0; number < 12; number++)
        round(number);
    in_use = memory(), open = descriptors();
    for (; number < 12 + rounds && failures == 0; number++)
        round(number);
    CHECK(memory() <= in_use + SLACK);
    CHECK(descriptors() == open);
}

/* Three editions take turns, so that neither of the last two passes for the new one. */
static int seconds_in(int round)
{
    return round % 3 + 1;
}

static const char *edition(int round)
{
    static const char *const paths[] = {"1/grid", "2/grid", "3/grid"};
    return paths[round % 3];
}

static void write_editions(int cells)
{
    mkdir("1", 0700), mkdir("2", 0700), mkdir("3", 0700);
    for (int round = 0; round < 3; round++)
        write_grid(edition(round), cells, seconds_in(round));
}

static void replace(int round)
{
    CHECK(symlink(edition(round), "new") == 0 && rename("new", "grid") == 0);
    pj_deallocate_grids();
}

static int new_handle_shifts_by(projCtx ctx, const char *definition)
{
    projPJ handle = pj_init_plus_ctx(ctx, definition);
    int seconds = shift(handle, wgs84);

    CHECK(shift(wgs84, handle) == -seconds);
    pj_free(handle);
    return seconds;
}

static void reload(int round)
{
    replace(round);
    CHECK(shift(source, wgs84) == seconds_in(round) && shift(wgs84, source) == -seconds_in(round));
    CHECK(new_handle_shifts_by(NULL, ON_GRID("./grid")) == seconds_in(round));
}

static PAFile open_file(projCtx ctx, const char *path, const char *mode)
{
    (void)ctx;
    return (PAFile)fopen(path, mode);
}

/* A live handle keeps what hooks have delivered. */
static void reload_through_hooks(int round)
{
    static projFileAPI api;
    projCtx ctx = pj_ctx_alloc();

    api = *pj_get_default_fileapi(), api.FOpen = open_file;
    pj_ctx_set_fileapi(ctx, &api);
    pj_ctx_set_app_data(ctx, round % 2 ? &api : NULL);
    replace(round);
    pj_set_ctx(source, ctx);
    CHECK(shift(source, wgs84) == 1);
    CHECK(new_handle_shifts_by(ctx, ON_GRID("./grid")) == seconds_in(round));
    pj_set_ctx(source, NULL);
    pj_ctx_free(ctx);
}

static char folder[32], found[64];

static const char *find(const char *name)
{
    snprintf(found, sizeof found, "%s/%s", folder, name);
    return found;
}

/* Each round has a folder that no other has had. */
static void move_on(int round)
{
    const char *folders[] = {folder};
    char target[2] = {'0' + seconds_in(round)};

    unlink(folder);
    snprintf(folder, sizeof folder, "folder%06d", round);
    CHECK(symlink(target, folder) == 0);
    pj_set_searchpath(round % 4 == 0, folders);
    pj_set_finder(round % 4 == 1 ? find : NULL);
    /* `setenv` would keep every value. */
    snprintf(found, sizeof found, "PROJ_LIB=%s", folder);
    CHECK((round % 4 < 2 ? unsetenv("PROJ_LIB") : putenv(found)) == 0);
    CHECK(new_handle_shifts_by(NULL, "+init=systems:a") == seconds_in(round));
    CHECK(new_handle_shifts_by(NULL, "+init=epsg:4326") == 0);
    CHECK(shift(source, wgs84) == 1);
}

static void partners(int round)
{
    projPJ partner = pj_init_plus(round % 2 ? ON_GRID("2/grid") : WGS84);
    int seconds = round % 2 * 2;

    CHECK(shift(source, partner) == 1 - seconds && shift(partner, source) == seconds - 1);
    CHECK(shift(wgs84, partner) == -seconds && shift(partner, wgs84) == seconds);
    pj_free(partner);
}

/* The partners were all made before the handle that outlives them, and each meets another edition. */
static void older_partners(void)
{
    projPJ *older = calloc(rounds, sizeof *older), youngest;
    int open = descriptors();
    size_t in_use = memory();

    for (int round = 0; round < rounds; round++)
        older[round] = pj_init_plus(round % 2 ? ON_GRID("./grid") : WGS84);
    youngest = pj_init_plus(WGS84);
    for (int round = 0; round < rounds; round++) {
        replace(round);
        CHECK(shift(older[round], youngest) == round % 2 * seconds_in(round));
        pj_free(older[round]);
        CHECK(descriptors() <= open + 1);
    }
    pj_free(youngest);
    pj_deallocate_grids();
    CHECK(memory() <= in_use + SLACK);
    free(older);
}

static atomic_int begun, finished, wrong;

/* A result is of an edition that stood at some time during the call, and a batch has only one. */
static void *transform_meanwhile(void *unused)
{
    while (finished < rounds) {
        double x[] = {0.1, 0.1}, y[] = {0.9, 0.9};
        int earliest = finished, seconds = shift(source, wgs84), latest = begun, fits = 0;

        for (int round = earliest; round <= latest; round++)
            fits |= seconds == seconds_in(round);
        wrong += !fits || pj_transform(source, wgs84, 2, 1, x, y, NULL) != 0 || y[0] != y[1];
    }
    return unused;
}

static void reload_among_threads(void)
{
    pthread_t threads[4];
    int open = descriptors();

    replace(0);
    for (int number = 0; number < 4; number++)
        CHECK(pthread_create(&threads[number], NULL, transform_meanwhile, NULL) == 0);
    while (finished < rounds) {
        reload(++begun);
        finished++;
        /* Each thread may hold an old edition and be opening a new one. */
        CHECK(descriptors() <= open + 16);
    }
    for (int number = 0; number < 4; number++)
        pthread_join(threads[number], NULL);
    pj_deallocate_grids();
    CHECK(wrong == 0 && descriptors() == open + 1);
}

static int depth;

/* It transforms from within a transformation, until far more calls are under way than threads. */
static const char *find_deeply(const char *name)
{
    if (same(name, "grid") && ++depth < 300)
        CHECK(new_handle_shifts_by(NULL, ON_GRID("grid")) == 2);
    return "2/grid";
}

static void *run_case(void *name)
{
    const char *here[] = {"."};

    source = pj_init_plus(ON_GRID("./grid"));
    wgs84 = pj_init_plus(WGS84);
    write_editions(strstr(name, "large") ? MANY_CELLS : 50);
    if (same(name, "small") || same(name, "large")) {
        stays_bounded(reload);
    } else if (same(name, "hooks")) {
        stays_bounded(reload_through_hooks);
    } else if (same(name, "large-paths")) {
        write_text("1/systems", "<a> " ON_GRID("grid") " <>");
        CHECK(link("1/systems", "2/systems") == 0 && link("1/systems", "3/systems") == 0);
        replace(0);
        stays_bounded(move_on);
    } else if (same(name, "partners")) {
        replace(0);
        pj_set_searchpath(1, here);
        stays_bounded(partners);
    } else if (same(name, "large-older-partners")) {
        older_partners();
    } else if (same(name, "large-threads")) {
        reload_among_threads();
    } else if (CHECK(same(name, "nested"))) {
        pj_set_finder(find_deeply);
        CHECK(new_handle_shifts_by(NULL, ON_GRID("grid")) == 2 && depth >= 300);
    }
    pj_free(source), pj_free(wgs84);
    return NULL;
}

int main(int argc, char **argv)
{
    pthread_attr_t attributes;
    pthread_t thread;

    alarm(600);
    rounds = atoi(argv[argc - 1]);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, same(argv[1], "nested") ? 64 << 20 : SMALL_STACK);
    CHECK(pthread_create(&thread, &attributes, run_case, argv[1]) == 0);
    pthread_join(thread, NULL);
    return verdict();
}
