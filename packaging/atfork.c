/*
 * pthread_atfork for a shared library that zig links. gcc would tie the handlers to the library,
 * so that they go when it is unloaded. With zig they would stay, and the host's next fork crash.
 */

int __register_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void), void *owner);
void __cxa_finalize(void *owner);

static char owner;

int pthread_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void))
{
    return __register_atfork(prepare, parent, child, &owner);
}

__attribute__((destructor)) static void forget_handlers(void)
{
    __cxa_finalize(&owner);
}
