/* The interface of PROJ 4.9.3, as Hochwert provides it. Angles are radians. */

#ifndef PROJ_API_H
#define PROJ_API_H

#include <math.h>
#include <stdlib.h>

#define PJ_VERSION 493
#define PJ_LOCALE_SAFE 1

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
 * As `pj_get_release`. A modern PROJ exports this name too, and the first library wins.
 */
extern const char pj_release[];

/**
 * Gives the context's logger a message in the manner of `printf`, if its debug level admits it.
 */
void pj_log(projCtx ctx, int level, const char *format, ...);

#ifdef __cplusplus
}
#endif

#endif /* PROJ_API_H */
