//! Maps whose meridians are straight, or broken at the equator.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::{FRAC_2_SQRT_PI, FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};

use super::auxiliary::Auxiliary;
use super::parallels::{Northing, Parallels, spherical, with_parallels};
use crate::parameters::Parameters;
use crate::projection::numerical::arcsine;
use crate::projection::{Built, Frame};

pub(super) fn eckert_1(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = (8.0 / (3.0 * PI)).sqrt();
    let northing = Northing::Linear(scale);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        scale * (1.0 - latitude.abs() / PI)
    })
}

pub(super) fn eckert_2(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = (2.0 / (3.0 * PI)).sqrt();
    frame.use_sphere();
    with_parallels(frame, Trapezoids { scale })
}

struct Trapezoids {
    scale: f64,
}

impl Parallels for Trapezoids {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        let width = (4.0 - 3.0 * latitude.abs().sin()).sqrt();
        let y = PI * self.scale * (2.0 - width);
        (self.scale * width, y.copysign(latitude))
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        let width = 2.0 - y.abs() / (PI * self.scale);
        let latitude = arcsine((4.0 - width * width) / 3.0);
        (self.scale * width, latitude.copysign(y))
    }
}

pub(super) fn collignon(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    with_parallels(frame, Triangle)
}

struct Triangle;

impl Parallels for Triangle {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        // √(1 − sin φ)
        let width = SQRT_2 * (FRAC_PI_4 - 0.5 * latitude).sin();
        let y = PI.sqrt() * latitude.sin() / (1.0 + width);
        (FRAC_2_SQRT_PI * width, y)
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        let width = 1.0 - y / PI.sqrt();
        let latitude = FRAC_PI_2 - 2.0 * arcsine(width / SQRT_2);
        (FRAC_2_SQRT_PI * width, latitude)
    }
}
