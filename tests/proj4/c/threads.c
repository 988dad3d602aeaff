/* Eight threads on shared handles and on their own contexts, and forks in their midst. */

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include <hochwert.h>
#include <proj_api.h>

#include "check.h"
#include "samples.h"

#define THREADS 8
#define BATCH 37

static projPJ gk2, utm32, wgs84;
static hw_transformer *beta;
static atomic_int stop, wrong, rounds;
static int counted_under_lock;

static int shared_handles_work(void)
{
    double x[BATCH], y[BATCH], east = GK2_X, north = GK2_Y;
    projUV on_meridian = {9 * DEG_TO_RAD, 0.9};
    int holds = moves_test_point(gk2, utm32) && NEAR(pj_fwd(on_meridian, utm32).u, 500000, 1e-6);

    for (int index = 0; index < BATCH; index++)
        x[index] = GK2_X, y[index] = GK2_Y;
    holds &= pj_transform(gk2, utm32, BATCH, 1, x, y, NULL) == 0;
    holds &= hw_transform(beta, HW_FORWARD, 1, &east, 1, &north, 1, NULL, 0, NULL, NULL) == HW_OK;
    return holds && IS_IN_UTM32(x[BATCH - 1], y[BATCH - 1]) && IS_IN_UTM32(east, north);
}

static int own_context_works(int fails)
{
    projCtx ctx = pj_ctx_alloc();
    projPJ source = pj_init_plus_ctx(ctx, ON_GRID("grid"));
    projPJ target = pj_init_plus_ctx(ctx, "+init=epsg:4326");
    int holds = shift_at(source, target, fails ? 20 : 5, 50) == (fails ? -48 : 2);

    sched_yield();
    holds &= pj_ctx_get_errno(ctx) == (fails ? -48 : 0);
    pj_free(source), pj_free(target);
    pj_ctx_free(ctx);
    return holds;
}

static void count_under_lock(void)
{
    int seen;
    pj_acquire_lock();
    pj_acquire_lock();
    pj_release_lock();
    seen = counted_under_lock;
    sched_yield();
    counted_under_lock = seen + 1;
    pj_release_lock();
}

static void *work(void *number)
{
    const char *folders[] = {"."};

    for (int round = 0; round < 20 || !stop; round++) {
        wrong += !shared_handles_work() + !own_context_works((intptr_t)number % 2);
        count_under_lock();
        rounds++;
        if (number == NULL && round % 8 == 0) {
            pj_deallocate_grids();
            pj_clear_initcache();
            pj_set_searchpath(1, folders);
        }
        /* Much of the time inside the library's locks, for a fork to catch. */
        for (int call = 0; call < 200; call++)
            pj_ctx_get_app_data(NULL);
    }
    return NULL;
}

static int child_works(void)
{
    int status;
    pid_t child = fork();

    if (child == 0) {
        alarm(20);
        count_under_lock();
        _exit(!(shared_handles_work() && own_context_works(0)));
    }
    return waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

static void *free_handle(void *handle)
{
    pj_free(handle);
    return NULL;
}

/* This thread's plan for a handle stays behind when another thread frees the handle. */
static void free_elsewhere(void)
{
    for (int round = 0; round < 20; round++) {
        projPJ source = pj_init_plus(round % 2 ? ON_GRID("grid") : WGS84);
        pthread_t thread;
        CHECK(shift(source, wgs84) == (round % 2 ? 2 : 0));
        CHECK(pthread_create(&thread, NULL, free_handle, source) == 0);
        pthread_join(thread, NULL);
    }
}

int main(int argc, char **argv)
{
    const char *folders[] = {"."};
    int forks = argc > 1 ? atoi(argv[1]) : 0;
    pthread_t threads[THREADS];

    write_grid("grid", 2, 2);
    pj_set_searchpath(1, folders);
    gk2 = pj_init_plus(GK2), utm32 = pj_init_plus(UTM32), wgs84 = pj_init_plus(WGS84);
    CHECK(hw_transformer_create("DE_DHDN_3GK2", "ETRS89_UTM32", &beta, NULL) == HW_OK);
    CHECK(shared_handles_work() && (forks == 0 || child_works()));
    free_elsewhere();

    for (intptr_t number = 0; number < THREADS; number++)
        CHECK(pthread_create(&threads[number], NULL, work, (void *)number) == 0);
    while (forks-- > 0 && CHECK(child_works()))
        continue;
    stop = 1;
    for (int number = 0; number < THREADS; number++)
        pthread_join(threads[number], NULL);
    CHECK(wrong == 0 && counted_under_lock == rounds);

    hw_transformer_free(beta);
    pj_free(gk2), pj_free(utm32), pj_free(wgs84);
    return verdict();
}
