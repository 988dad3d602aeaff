//! `lagrng`, the conformal maps whose graticule is made of circles, and `august`, which bends one
//! of them into an epicycloid.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::FRAC_PI_2;

use super::{Inverse, world_map};
use crate::error::Code;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let divisor = parameters.number("W")?.filter(|&w| w > 0.0);
    let divisor = divisor.ok_or_else(|| parameters.error("W", Code::BadWOrM))?;
    let straight_parallel = parameters.angle("lat_1")?.unwrap_or(0.0);
    if straight_parallel.sin().abs() > 1.0 - 1e-10 {
        return Err(parameters.error("lat_1", Code::ParallelAtPole));
    }
    let map = Lagrange {
        divisor,
        origin: straight_parallel.sin().atanh(),
    };
    let inverse = if divisor < 1.0 {
        Inverse::Ambiguous
    } else {
        Inverse::Closed(Box::new(move |x, y| map.inverse(x, y)))
    };
    let forward = move |longitude, latitude| map.forward(longitude, latitude);
    world_map(frame, forward, inverse)
}

/// x + iy = 2 tan((λ + iψ) / 2W), with the isometric latitude ψ.
#[derive(Clone, Copy)]
struct Lagrange {
    /// W
    divisor: f64,
    /// ψ of the straight parallel.
    origin: f64,
}

impl Lagrange {
    fn forward(&self, longitude: f64, latitude: f64) -> (f64, f64) {
        // The scale has no bound here, so the rounding of π/2 would show.
        if latitude.abs() > FRAC_PI_2 - 1e-15 {
            return (0.0, 2.0_f64.copysign(latitude));
        }
        let north = (latitude.tan().asinh() - self.origin) / self.divisor;
        let (sin, cos) = (longitude / self.divisor).sin_cos();
        match north.cosh() + cos {
            ..1e-10 => (f64::NAN, f64::NAN),
            sum => (2.0 * sin / sum, 2.0 * north.sinh() / sum),
        }
    }

    fn inverse(&self, x: f64, y: f64) -> (f64, f64) {
        let east = (4.0 * x).atan2((2.0 - y) * (2.0 + y) - x * x);
        let north = (x.hypot(2.0 + y) / x.hypot(2.0 - y)).ln();
        let isometric = north * self.divisor + self.origin;
        (east * self.divisor, isometric.sinh().atan())
    }
}

/// With w as Lagrange's map of the globe in a circle of radius 2, August's is 2w + w³/6.
pub(super) fn august(_: &Parameters, frame: &mut Frame) -> Built {
    const CIRCLE: Lagrange = Lagrange {
        divisor: 2.0,
        origin: 0.0,
    };
    let forward = |longitude, latitude| {
        let (u, v) = CIRCLE.forward(longitude, latitude);
        (
            u * (2.0 + (u * u - 3.0 * v * v) / 6.0),
            v * (2.0 + (3.0 * u * u - v * v) / 6.0),
        )
    };
    // The cubic's root is w = 4 sinh(arsinh(3z/8) / 3).
    let inverse = |x: f64, y: f64| {
        let (real, imaginary) = complex_arsinh(0.375 * x, 0.375 * y);
        let (real, (sin, cos)) = (real / 3.0, (imaginary / 3.0).sin_cos());
        CIRCLE.inverse(4.0 * real.sinh() * cos, 4.0 * real.cosh() * sin)
    };
    world_map(frame, forward, Inverse::Closed(Box::new(inverse)))
}

/// Solves sinh a cos b = x and cosh a sin b = y.
fn complex_arsinh(x: f64, y: f64) -> (f64, f64) {
    // sinh² a and cos² b have this difference, and the product x².
    let difference = x * x + (y - 1.0) * (y + 1.0);
    let larger = (0.5 * (difference.abs() + difference.hypot(2.0 * x))).sqrt();
    let smaller = if x == 0.0 { 0.0 } else { x.abs() / larger };
    let (sinh, cos) = if difference > 0.0 {
        (larger, smaller)
    } else {
        (smaller, larger)
    };
    (sinh.asinh().copysign(x), y.atan2(sinh.hypot(1.0) * cos))
}
