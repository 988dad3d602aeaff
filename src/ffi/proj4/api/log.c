/* The body of pj_log. See build.rs for why it is C, and why it may go by another name. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* The start of projCtx_t. The headers cannot serve: they are generated after this is built. */
typedef struct {
    int last_errno, debug_level;
    void (*logger)(void *, int, const char *);
    void *app_data;
} *projCtx;

projCtx pj_get_default_ctx(void);

#ifdef HAS_LOG_JUMP
#define pj_log hochwert_log
#if defined(__GNUC__) && !defined(_WIN32)
__attribute__((visibility("hidden")))
#endif
#endif
void pj_log(projCtx ctx, int level, const char *format, ...)
{
    char brief[256], *whole = NULL;
    va_list arguments;
    int length;

    if (ctx == NULL)
        ctx = pj_get_default_ctx();
    if (format == NULL || level > ctx->debug_level || ctx->logger == NULL)
        return;

    va_start(arguments, format);
    length = vsnprintf(brief, sizeof brief, format, arguments);
    va_end(arguments);
    if (length < 0)
        return;
    if ((size_t)length >= sizeof brief && (whole = malloc((size_t)length + 1)) != NULL) {
        va_start(arguments, format);
        vsnprintf(whole, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    ctx->logger(ctx->app_data, level, whole != NULL ? whole : brief);
    free(whole);
}
