//! `tobmerc`: Mercator's parallels, shortened so that areas are true.
//!
//! Tobler, "A new companion for Mercator" (2018).

use std::f64::consts::FRAC_PI_2;

use super::parallels::{Parallels, spherical};
use crate::geodesy::isometric::{conformal_triangle, on_sphere};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, atan2};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = frame.scale_factor;
    spherical(frame, Tobler { scale })
}

struct Tobler {
    scale: f64,
}

impl Parallels for Tobler {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let latitude = Latitude::between_poles(latitude);
        (
            latitude.cos * latitude.cos * self.scale,
            on_sphere(latitude) * self.scale,
        )
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let (north, across, length) = conformal_triangle(y * self.scale.recip());
        let cos = across / length;
        (cos * cos * self.scale, atan2(north, across))
    }

    /// The poles lie at infinity.
    fn max_latitude(&self) -> f64 {
        FRAC_PI_2 - 1e-7
    }
}
