//! What the cylinders in normal aspect share: meridians are equally spaced straight lines.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::{Code, Error};
use crate::geodesy::latitude::Latitude;
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::{Built, LaneProjection, vectorised};

/// An unrolled cylinder repeats, and maps that are panned across the antimeridian rely on it.
/// Four turns are more than `+over` can reach.
const MAX_UNROLLED_LONGITUDE: f64 = 8.0 * PI;

/// Where a cylinder puts its parallels. Both methods must be `#[inline(always)]`, and fail by NaN.
pub(super) trait Parallels: Send + Sync + 'static {
    fn northing<L: Lanes>(&self, latitude: L) -> L;

    fn latitude<L: Lanes>(&self, northing: L) -> L;
}

struct NormalCylinder<P> {
    radius: f64,
    reciprocal_radius: f64,
    parallels: P,
}

/// `radius` is the easting for each radian of longitude.
pub(super) fn cylinder(radius: f64, parallels: impl Parallels) -> Built {
    vectorised(NormalCylinder {
        radius,
        reciprocal_radius: radius.recip(),
        parallels,
    })
}

impl<P: Parallels> LaneProjection for NormalCylinder<P> {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        (longitude * self.radius, self.parallels.northing(latitude))
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        (
            unrolled_longitude(x * self.reciprocal_radius),
            self.parallels.latitude(y),
        )
    }
}

/// NaN beyond the last repetition of the map.
#[inline(always)]
pub(super) fn unrolled_longitude<L: Lanes>(longitude: L) -> L {
    longitude.only_if(longitude.abs().at_most(MAX_UNROLLED_LONGITUDE))
}

/// `lat_ts`, the parallel along which the cylinder cuts the globe.
pub(super) fn true_scale_latitude(parameters: &Parameters) -> Result<Option<Latitude<f64>>, Error> {
    match parameters.angle("lat_ts")? {
        Some(latitude) if latitude.abs() >= FRAC_PI_2 => {
            Err(parameters.error("lat_ts", Code::TrueScaleAtPole))
        }
        latitude => Ok(latitude.map(Latitude::new)),
    }
}
