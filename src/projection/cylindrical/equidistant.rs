//! `eqc`: the equidistant cylinder or plate carrée, on the sphere.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 12.

use super::normal::{Parallels, cylinder, true_scale_latitude};
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    let radius = true_scale_latitude(parameters)?.map_or(1.0, |latitude| latitude.cos);
    let origin_latitude = frame.origin_latitude;
    cylinder(frame, radius, Equidistant { origin_latitude })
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
        northing + self.origin_latitude
    }
}
