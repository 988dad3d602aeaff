/* The inner interface of PROJ 4.9.3, as far as programs outside it have used it. */

#ifndef PROJECTS_H
#define PROJECTS_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "proj_api.h"

#define USE_PROJUV
#define XY projUV
#define LP projUV
#define XYZ projUVW
#define LPZ projUVW

typedef struct { double r, i; } COMPLEX;

#ifdef __cplusplus
#define C_NAMESPACE extern "C"
#define C_NAMESPACE_VAR extern "C"
#else
#define C_NAMESPACE extern
#define C_NAMESPACE_VAR
#endif

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif
#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef ABS
#define ABS(x) ((x) < 0 ? -(x) : (x))
#endif

/* Strict C has none of these. */
#ifndef M_PI
#define M_PI 3.14159265358979323846
#endif
#ifndef M_PI_2
#define M_PI_2 1.57079632679489661923
#endif
#ifndef M_PI_4
#define M_PI_4 0.78539816339744830962
#endif
#ifndef M_2_PI
#define M_2_PI 0.63661977236758134308
#endif
#ifndef M_SQRT2
#define M_SQRT2 1.41421356237309504880
#endif

#define M_FORTPI M_PI_4
#define M_HALFPI M_PI_2
#define M_PI_HALFPI 4.71238898038468985769
#ifndef M_TWOPI
#define M_TWOPI 6.28318530717958647693
#endif
#define M_TWO_D_PI M_2_PI
#define M_TWOPI_HALFPI 7.85398163397448309616

#ifndef MAX_PATH_FILENAME
#define MAX_PATH_FILENAME 1024
#endif
#ifndef ID_TAG_MAX
#define ID_TAG_MAX 50
#endif
#define MAX_TAB_ID 80
#ifdef _WIN32
#define DIR_CHAR '\\'
#else
#define DIR_CHAR '/'
#endif

#define PJD_ERR_GEOCENTRIC (-45)
#define PJD_ERR_AXIS (-47)
#define PJD_ERR_GRID_AREA (-48)
#define PJD_ERR_CATALOG (-49)

/* The bits of FACTORS.code. */
#define IS_ANAL_XL_YL 1
#define IS_ANAL_XP_YP 2
#define IS_ANAL_HK 4
#define IS_ANAL_CONV 8

/* Lets C89 and C++98 have a member without a name. */
#ifdef __GNUC__
#define HOCHWERT_UNNAMED __extension__
#else
#define HOCHWERT_UNNAMED
#endif

/* The generated part stands here. */

#ifdef __cplusplus
extern "C" {
#endif

/* Each table ends in a row whose `id` is NULL. */
extern HOCHWERT_DATA struct PJ_LIST pj_list[];
extern HOCHWERT_DATA struct PJ_ELLPS pj_ellps[];
extern HOCHWERT_DATA struct PJ_UNITS pj_units[];
extern HOCHWERT_DATA struct PJ_DATUMS pj_datums[];
extern HOCHWERT_DATA struct PJ_PRIME_MERIDIANS pj_prime_meridians[];

#ifdef __cplusplus
}
#endif

#endif /* PROJECTS_H */
