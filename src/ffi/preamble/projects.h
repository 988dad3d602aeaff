/* The inner interface of PROJ 4.9.3, as far as programs outside it have used it. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef HOCHWERT_PROJ_POINTS
#define HOCHWERT_PROJ_POINTS
typedef struct { double u, v; } projUV;
typedef struct { double u, v, w; } projUVW;
#endif

#define XY projUV
#define LP projUV
#define XYZ projUVW
#define LPZ projUVW
