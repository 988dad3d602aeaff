//! Steps that are linear in the place: an affine map of the plane, and a tilt of heights.

use std::fmt;

use crate::error::PointError;
use crate::geodesy::angle::wrap_longitude;
use crate::geodesy::block::LaneMap;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::math::Lanes;

/// `(A0 + A1 x + A2 y, B0 + B1 x + B2 y)`
pub(crate) struct PlaneMap(pub(crate) [f64; 6]);

impl PlaneMap {
    pub(crate) fn inverse(&self) -> Self {
        let [a0, a1, a2, b0, b1, b2] = self.0;
        let determinant = a1 * b2 - a2 * b1;
        Self([a2 * b0 - b2 * a0, b2, -a2, b1 * a0 - a1 * b0, -b1, a1].map(|it| it / determinant))
    }
}

impl LaneMap for PlaneMap {
    #[inline(always)]
    fn map<L: Lanes>(&self, [x, y, z]: [L; 3]) -> [L; 3] {
        let [a0, a1, a2, b0, b1, b2] = self.0;
        [x.madd(a1, y.madd(a2, a0)), x.madd(b1, y.madd(b2, b0)), z]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        PointError::NotFinite
    }
}

/// Vertical Offset and Slope, method 1046. A plain offset has no slopes.
pub(crate) struct Tilt {
    offset: f64,
    origin: [f64; 2],
    /// Metres of height per radian to the east and to the north.
    rises: [f64; 2],
}

impl Tilt {
    pub(crate) fn new([offset, angles @ ..]: [f64; 5], sign: f64) -> Self {
        let [longitude, latitude, east_slope, north_slope] = angles.map(f64::to_radians);
        let Ellipsoid { a, e2 } = Ellipsoid::WGS84;
        let w_squared = Ellipsoid::WGS84.w_squared(latitude.sin());
        let normal_radius = a / w_squared.sqrt();
        let meridian_radius = normal_radius * (1.0 - e2) / w_squared;
        Self {
            offset: sign * offset,
            origin: [longitude, latitude],
            rises: [east_slope * normal_radius, north_slope * meridian_radius].map(|it| sign * it),
        }
    }
}

impl LaneMap for Tilt {
    const USES_HEIGHT: bool = true;

    #[inline(always)]
    fn map<L: Lanes>(&self, [longitude, latitude, height]: [L; 3]) -> [L; 3] {
        let (_, cosine) = crate::math::sin_cos(latitude);
        let east = wrap_longitude(longitude - self.origin[0]) * cosine;
        let north = latitude - self.origin[1];
        let change = east.madd(self.rises[0], north.madd(self.rises[1], self.offset));
        [longitude, latitude, height + change]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        PointError::NotFinite
    }
}

impl fmt::Display for Tilt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let slope = if self.rises == [0.0; 2] {
            ""
        } else {
            " and a slope"
        };
        write!(out, "add {} m{slope} to heights", self.offset)
    }
}
