//! `loxim`: rhumb lines from the centre are straight, and true in length and azimuth.
//!
//! Tobler, "Notes on two projections" (1966), as in Snyder and Voxland, *An Album of Map
//! Projections* (1989), appendix.

use std::f64::consts::FRAC_PI_2;

use super::parallels::{Parallels, with_parallels};
use crate::error::Code;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let centre = parameters.angle("lat_1")?.unwrap_or(0.0);
    if centre.abs() > FRAC_PI_2 - 1e-8 {
        return Err(parameters.error("lat_1", Code::ParallelAtPole));
    }
    frame.use_sphere();
    with_parallels(frame, Loximuthal { centre })
}

struct Loximuthal {
    /// The latitude of the centre.
    centre: f64,
}

impl Loximuthal {
    /// The difference in latitude over that in isometric latitude.
    fn spacing(&self, latitude: f64) -> f64 {
        let half = 0.5 * (latitude - self.centre);
        if half == 0.0 {
            return self.centre.cos();
        }
        // The spacing falls only with the logarithm, so rounding would leave the pole a long line.
        if latitude.abs() > FRAC_PI_2 - 1e-15 {
            return 0.0;
        }
        let sine_difference = 2.0 * (self.centre + half).cos() * half.sin();
        2.0 * half / (sine_difference / (latitude.cos() * self.centre.cos())).asinh()
    }
}

impl Parallels for Loximuthal {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        (self.spacing(latitude), latitude - self.centre)
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        let latitude = y + self.centre;
        (self.spacing(latitude), latitude)
    }
}
