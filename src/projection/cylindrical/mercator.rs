//! `merc` and `webmerc`: Mercator's conformal cylinder.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 7.

use std::f64::consts::FRAC_PI_2;

use super::normal::{Parallels, cylinder, true_scale_latitude};
use crate::geodesy::isometric::IsometricLatitude;
use crate::geodesy::latitude::Latitude;
use crate::math::{Breadth, Lanes};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    if let Some(latitude) = true_scale_latitude(parameters)? {
        frame.scale_factor = latitude.parallel_radius(&frame.ellipsoid);
    }
    mercator(frame)
}

/// EPSG's "Popular Visualisation Pseudo Mercator": the sphere's formulas, whatever the ellipsoid.
pub(super) fn build_web(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    frame.scale_factor = 1.0;
    mercator(frame)
}

fn mercator(frame: &Frame) -> Built {
    let parallels = Mercator {
        latitudes: IsometricLatitude::new(&frame.ellipsoid),
        scale: frame.scale_factor,
        reciprocal_scale: frame.scale_factor.recip(),
    };
    cylinder(frame, frame.scale_factor, parallels)
}

struct Mercator {
    latitudes: IsometricLatitude,
    scale: f64,
    reciprocal_scale: f64,
}

impl Parallels for Mercator {
    const BREADTH: Breadth = Breadth::Wide;

    #[inline(always)]
    fn northing<L: Lanes>(&self, latitude: L) -> L {
        self.latitudes.of(Latitude::between_poles(latitude)) * self.scale
    }

    #[inline(always)]
    fn latitude<L: Lanes>(&self, northing: L) -> L {
        self.latitudes.geodetic(northing * self.reciprocal_scale)
    }

    /// The poles lie at infinity.
    fn max_latitude(&self) -> f64 {
        FRAC_PI_2 - 1e-10
    }
}
