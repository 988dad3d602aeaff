/* The interface of PROJ 4.9.3, as Hochwert provides it. Angles are radians. */

#include <math.h>
#include <stdlib.h>

#define PJ_VERSION 493
#define PJ_LOCALE_SAFE 1

#define RAD_TO_DEG 57.295779513082321
#define DEG_TO_RAD .017453292519943296

#ifndef HOCHWERT_PROJ_POINTS
#define HOCHWERT_PROJ_POINTS
typedef struct { double u, v; } projUV;
typedef struct { double u, v, w; } projUVW;
#endif

#define projXY projUV
#define projLP projUV
#define projXYZ projUVW
#define projLPZ projUVW

#ifdef PROJECTS_H
typedef PJ *projPJ;
typedef projCtx_t *projCtx;
#else
typedef void *projPJ;
typedef void *projCtx;
#endif
