/*
 * The geodesic interface of PROJ 4.9.3, as Hochwert provides it.
 *
 * Angles are degrees, and lengths have the unit of the equatorial radius. For points 1 and 2, s12 is
 * the distance, a12 the arc length on the auxiliary sphere, m12 the reduced length, M12 and M21 the
 * geodesic scales, and S12 the area between the geodesic and the equator (Karney, "Algorithms for
 * geodesics", 2013). Any pointer to a result may be NULL. A latitude beyond a pole gives NaN.
 */

#ifndef GEODESIC_H
#define GEODESIC_H 1

#define GEODESIC_VERSION_MAJOR 1
#define GEODESIC_VERSION_MINOR 46
#define GEODESIC_VERSION_PATCH 1
#define GEODESIC_VERSION_NUM(major, minor, patch) (((major) * 10000 + (minor)) * 100 + (patch))
#define GEODESIC_VERSION \
  GEODESIC_VERSION_NUM(GEODESIC_VERSION_MAJOR, GEODESIC_VERSION_MINOR, GEODESIC_VERSION_PATCH)

/* What a line is to compute. */
enum geod_mask {
  GEOD_NONE = 0,
  GEOD_LATITUDE = 0x0080,
  GEOD_LONGITUDE = 0x0108,
  GEOD_AZIMUTH = 0x0200,
  GEOD_DISTANCE = 0x0401,
  GEOD_DISTANCE_IN = 0x0803, /* It takes distances, not only arc lengths. */
  GEOD_REDUCEDLENGTH = 0x1005,
  GEOD_GEODESICSCALE = 0x2005,
  GEOD_AREA = 0x4010,
  GEOD_ALL = 0x7F9F
};

enum geod_flags {
  GEOD_NOFLAGS = 0,
  GEOD_ARCMODE = 0x0001,     /* The length is an arc length. */
  GEOD_LONG_UNROLL = 0x8000, /* lon2 - lon1 tells how often the line goes round. */
  GEOD_LONG_NOWRAP = GEOD_LONG_UNROLL
};

/* The generated part stands here. */

#endif /* GEODESIC_H */
