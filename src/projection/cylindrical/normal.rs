//! What the cylinders in normal aspect share: meridians are equally spaced straight lines.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::{Code, Error, PointError};
use crate::geodesy::latitude::Latitude;
use crate::math::{Breadth, Lanes};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// An unrolled cylinder repeats, and maps that are panned across the antimeridian rely on it.
/// Four turns are more than `+over` can reach.
const MAX_UNROLLED_LONGITUDE: f64 = 8.0 * PI;

/// Where a cylinder puts its parallels. The formulas must be `#[inline(always)]`.
pub(super) trait Parallels: Send + Sync + 'static {
    /// Whether `latitude` goes on past the map's ends, where a lenient inverse follows it.
    const RUNS_ON: bool = true;
    const BREADTH: Breadth = Breadth::Narrow;

    fn northing<L: Lanes>(&self, latitude: L) -> L;

    fn latitude<L: Lanes>(&self, northing: L) -> L;

    /// Where the map ends, if that is short of the poles.
    fn max_latitude(&self) -> f64 {
        FRAC_PI_2
    }
}

struct NormalCylinder<P> {
    radius: f64,
    reciprocal_radius: f64,
    parallels: P,
    /// Of what the inverse gives,
    max_longitude: f64,
    /// and of what it takes, in the south and the north.
    bounds: [f64; 2],
}

/// `radius` is the easting for each radian of longitude.
pub(super) fn cylinder<P: Parallels>(frame: &Frame, radius: f64, parallels: P) -> Built {
    let end = parallels.max_latitude();
    vectorised(NormalCylinder {
        radius,
        reciprocal_radius: radius.recip(),
        max_longitude: frame.unless_lenient(MAX_UNROLLED_LONGITUDE),
        bounds: if P::RUNS_ON && frame.lenient {
            [f64::MIN, f64::MAX]
        } else {
            [-end, end].map(|end| parallels.northing(end))
        },
        parallels,
    })
}

impl<P: Parallels> LaneProjection for NormalCylinder<P> {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;
    const BREADTH: Breadth = P::BREADTH;
    const REPEATS: bool = true;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let on_map = latitude.abs().at_most(self.parallels.max_latitude());
        (
            (longitude * self.radius).only_if(on_map),
            self.parallels.northing(latitude),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (longitude, within) = (
            x * self.reciprocal_radius,
            y.limited_to(self.bounds[0], self.bounds[1]),
        );
        let is_between = (y - within).abs().at_most(OUTLINE_TOLERANCE);
        (
            longitude.only_if(longitude.abs().at_most(self.max_longitude)),
            self.parallels.latitude(within).only_if(is_between),
        )
    }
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
