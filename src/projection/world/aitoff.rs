//! `aitoff` and `wintri`: an equidistant hemisphere stretched to twice its width, and its mean with
//! the equirectangular map.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::{FRAC_2_PI, PI};

use crate::error::Code;
use crate::geodesy::angle::MAX_LATITUDE;
use crate::geodesy::horizon::{place_of, unit_vector};
use crate::math::{Lanes, atan2, sin_cos, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    vectorised(Aitoff(Outline::of(frame)))
}

pub(super) fn winkel_tripel(parameters: &Parameters, frame: &mut Frame) -> Built {
    let cylinder = match parameters.angle("lat_1")? {
        None => FRAC_2_PI,
        Some(parallel) if parallel.abs() <= MAX_LATITUDE => parallel.cos(),
        Some(_) => return Err(parameters.error("lat_1", Code::ParallelAtPole)),
    };
    frame.use_sphere();
    vectorised(Tripel {
        cylinder,
        outline: Outline::of(frame),
    })
}

#[inline(always)]
fn aitoff<L: Lanes>(longitude: L, latitude: L) -> (L, L) {
    let [up, east, north] = unit_vector(longitude * 0.5, latitude);
    let aside = east.norm(north).not_below(1e-100);
    let scale = atan2(aside, up) / aside;
    (east * 2.0 * scale, north * scale)
}

struct Aitoff(Outline);

impl LaneProjection for Aitoff {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        aitoff(longitude, latitude)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let distance = (x * 0.5).norm(y).not_below(1e-100);
        let (sin, cos) = sin_cos(distance);
        let (half_longitude, latitude) = place_of([cos * distance, x * 0.5 * sin, y * sin]);
        self.0.confine(
            self,
            (x, y),
            (half_longitude * 2.0, latitude),
            distance.below(PI),
        )
    }
}

struct Tripel {
    /// Its radius.
    cylinder: f64,
    outline: Outline,
}

impl LaneProjection for Tripel {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let (x, y) = aitoff(longitude, latitude);
        (longitude.madd(self.cylinder, x) * 0.5, (y + latitude) * 0.5)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        // To the second order, Aitoff's x is λ φ cot φ and his y is φ + λ² sin φ cos φ / 12.
        let within = y.limited_to(-1.55, 1.55);
        let (sin, cos) = sin_cos_in_quadrant(within.abs().not_below(1e-100));
        let longitude = x * 2.0 / (within.abs().not_below(1e-100) * cos / sin + self.cylinder);
        let latitude = within - (longitude * longitude * sin * cos * (1.0 / 20.0)).times_sign_of(y);
        self.outline
            .invert(self, (x, y), (longitude.limited_to(-5.0, 5.0), latitude))
    }
}
