/* The interface of PROJ 4.9.3, as Hochwert provides it. Angles are radians. */

#ifndef PROJ_API_H
#define PROJ_API_H

#include <math.h>
#include <stdlib.h>

#define PJ_VERSION 493
#define PJ_LOCALE_SAFE 1

/* PROJ 6 and 7 mark their exports with it, and programs have copied that. */
#ifndef PROJ_DLL
#define PROJ_DLL
#endif

#if defined(_WIN32) && !defined(HOCHWERT_STATIC)
#define HOCHWERT_DATA __declspec(dllimport)
#else
#define HOCHWERT_DATA
#endif

/* A modern proj.h has the same in an enumeration. Warnings have the level of errors. */
#ifndef PROJ_H
#define PJ_LOG_NONE 0
#define PJ_LOG_ERROR 1
#define PJ_LOG_DEBUG_MAJOR 2
#define PJ_LOG_DEBUG_MINOR 3
#endif

#define RAD_TO_DEG 57.295779513082321
#define DEG_TO_RAD .017453292519943296

typedef struct { double u, v; } projUV;
typedef struct { double u, v, w; } projUVW;

#define projXY projUV
#define projLP projUV
#define projXYZ projUVW
#define projLPZ projUVW

#ifdef PROJECTS_H
typedef struct PJconsts *projPJ;
typedef struct projCtx_t *projCtx;
#else
typedef void *projPJ;
typedef void *projCtx;
#endif

/* The generated part stands here. */

#ifdef __cplusplus
extern "C" {
#endif

/**
 * The error number of the last call in any thread. Threads use `pj_ctx_get_errno`.
 */
extern HOCHWERT_DATA int pj_errno;

/**
 * As `pj_get_release`. A modern PROJ exports this name too, and the first library wins.
 */
extern HOCHWERT_DATA const char pj_release[];

/**
 * Gives the context's logger a message in the manner of `printf`, if its debug level admits it.
 *
 * # Safety
 * `ctx` is NULL or live. `format` is NULL or ends in NUL, and the further arguments match it.
 */
void pj_log(projCtx ctx, int level, const char *format, ...);

#ifdef __cplusplus
}
#endif

#endif /* PROJ_API_H */
