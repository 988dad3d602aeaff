/* dlopen, use, dlclose, again and again. The argument is the library, which is not linked. */

#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <hochwert.h>
#include <proj_api.h>

#include "check.h"

#define LOADED(name) ((__typeof__(&name))dlsym(library, #name))

static void *library;
static pthread_barrier_t turn;

static void use_old_interface(void)
{
    projPJ source = LOADED(pj_init_plus)(GK2), target = LOADED(pj_init_plus)("+init=epsg:25832");
    double x = GK2_X, y = GK2_Y;

    CHECK(LOADED(pj_transform)(source, target, 1, 1, &x, &y, NULL) == 0 && IS_IN_UTM32(x, y));
    LOADED(pj_free)(source), LOADED(pj_free)(target);
}

static void use_native_interface(void)
{
    hw_transformer *beta;
    double x = GK2_X, y = GK2_Y;

    CHECK(LOADED(hw_transformer_create)("EPSG:31466", "EPSG:25832", &beta, NULL) == HW_OK);
    CHECK(LOADED(hw_transform)(beta, HW_FORWARD, 1, &x, 1, &y, 1, NULL, 0, NULL, NULL) == HW_OK);
    CHECK(IS_IN_UTM32(x, y));
    LOADED(hw_transformer_free)(beta);
}

static void *outlive_the_library(void *nothing)
{
    use_old_interface();
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
    return nothing;
}

/* Our fork handlers must have gone with the library. */
static int fork_works(void)
{
    int status;
    if (fork() == 0)
        _exit(0);
    return wait(&status) > 0 && status == 0;
}

int main(int argc, char **argv)
{
    const char *path = argv[argc - 1];
    pthread_t thread;

    pthread_barrier_init(&turn, NULL, 2);
    for (int round = 0; round < 3; round++) {
        if (!CHECK((library = dlopen(path, RTLD_NOW)) != NULL))
            return verdict();
        use_native_interface();
        CHECK(dlclose(library) == 0 && dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
        CHECK(fork_works());
    }
    for (int round = 0; round < 3; round++) {
        library = dlopen(path, RTLD_NOW);
        CHECK(pthread_create(&thread, NULL, outlive_the_library, NULL) == 0);
        pthread_barrier_wait(&turn);
        CHECK(dlclose(library) == 0);
        pthread_barrier_wait(&turn);
        pthread_join(thread, NULL);
        CHECK(fork_works());
    }
    library = dlopen(path, RTLD_NOW);
    use_old_interface();
    CHECK(dlclose(library) == 0);
    return verdict();
}
