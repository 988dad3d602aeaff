//! `bonne`: Bonne's equal-area pseudoconic projection, and Werner's for `lat_1=90`.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 19.

use super::cone::{SAME_LATITUDE, read_parallel};
use crate::error::Code;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::{Lanes, atan2, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let parallel = read_parallel(parameters, "lat_1")?;
    if parallel.angle.abs() < SAME_LATITUDE {
        return Err(parameters.error("lat_1", Code::ParallelAtEquator));
    }
    let arc = MeridianArc::new(&frame.ellipsoid);
    vectorised(Bonne {
        ellipsoid: frame.ellipsoid,
        origin_arc: arc.length(parallel),
        arc,
        apex: parallel.parallel_radius(&frame.ellipsoid) / parallel.sin,
        outline: Outline::of(frame),
    })
}

/// The parallels are true to scale, and concentric about the apex of the cone that touches `lat_1`.
struct Bonne {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
    origin_arc: f64,
    /// Its northing. Like all radii here, it is negative in the south.
    apex: f64,
    outline: Outline,
}

impl LaneProjection for Bonne {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let latitude = Latitude::between_poles(latitude);
        let northing = self.arc.length(latitude) - self.origin_arc;
        let radius = -northing + self.apex;
        let half_angle = longitude * 0.5 * latitude.cos
            / (radius * self.ellipsoid.w_squared(latitude.sin).sqrt());
        let (sin, cos) = sin_cos(L::select(latitude.is_pole(), 0.0, half_angle));
        let chord = radius * sin * 2.0;
        (chord * cos, chord.madd(sin, northing))
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let side = self.apex.signum();
        let from_apex = (-y + self.apex) * side;
        let radius = x.norm(from_apex);
        // How far the parallel has risen here. With a far apex, the difference has no digits.
        let rise = L::select(
            from_apex.above(0.0),
            x * x / (radius + from_apex),
            radius - from_apex,
        );
        let latitude = self
            .arc
            .footpoint_latitude(rise.madd(-side, y + self.origin_arc));
        let longitude = radius * atan2(x, from_apex) / latitude.parallel_radius(&self.ellipsoid);
        self.outline.confine(
            self,
            (x, y),
            (longitude, latitude.angle),
            latitude.cos.above(0.0),
        )
    }
}
