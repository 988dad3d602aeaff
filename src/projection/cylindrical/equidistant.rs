//! `eqc`: the equidistant cylinder or plate carrée, on the sphere.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 12.

use std::f64::consts::FRAC_PI_2;

use super::normal::{Parallels, cylinder, true_scale_latitude};
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::numerical::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    let radius = true_scale_latitude(parameters)?.map_or(1.0, |latitude| latitude.cos);
    let origin_latitude = frame.origin_latitude;
    cylinder(radius, Equidistant { origin_latitude })
}

struct Equidistant {
    origin_latitude: f64,
}

impl Parallels for Equidistant {
    #[inline(always)]
    fn northing<L: Lanes>(&self, latitude: L) -> L {
        latitude - self.origin_latitude
    }

    #[inline(always)]
    fn latitude<L: Lanes>(&self, northing: L) -> L {
        let latitude = northing + self.origin_latitude;
        let on_map = latitude.abs().at_most(FRAC_PI_2 + OUTLINE_TOLERANCE);
        latitude.limited_to(-FRAC_PI_2, FRAC_PI_2).only_if(on_map)
    }
}
