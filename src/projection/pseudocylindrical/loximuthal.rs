//! `loxim`: rhumb lines from the centre are straight, and true in length and azimuth.
//!
//! Tobler, "Notes on two projections" (1966), as in Snyder and Voxland, *An Album of Map
//! Projections* (1989), appendix.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::parallels::{Parallels, spherical};
use crate::error::Code;
use crate::math::{Lanes, ln_1p, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let centre = parameters.angle("lat_1")?.unwrap_or(0.0);
    if centre.abs() > FRAC_PI_2 - 1e-8 {
        return Err(parameters.error("lat_1", Code::ParallelAtPole));
    }
    let centre_sines = [-centre, centre].map(|centre| (FRAC_PI_4 + 0.5 * centre).sin());
    spherical(
        frame,
        Loximuthal {
            centre,
            centre_sines,
        },
    )
}

struct Loximuthal {
    /// The latitude φ₁ of the centre.
    centre: f64,
    /// sin(π/4 ∓ φ₁/2)
    centre_sines: [f64; 2],
}

impl Loximuthal {
    /// The difference in latitude over that in isometric latitude.
    #[inline(always)]
    fn spacing<L: Lanes>(&self, latitude: L) -> L {
        // North of the centre, exp Δψ = 1 + sin(Δφ/2) / (sin(π/4 − φ/2) sin(π/4 + φ₁/2)).
        let from_centre = latitude - self.centre;
        let half = (from_centre.abs() * 0.5).not_below(1e-100);
        let half_to_pole = latitude.times_sign_of(from_centre).madd(-0.5, FRAC_PI_4);
        let centre_sine = L::select(
            L::from(1.0).times_sign_of(from_centre).below(0.0),
            self.centre_sines[0],
            self.centre_sines[1],
        );
        let growth =
            sin_cos_in_quadrant(half).0 / (sin_cos_in_quadrant(half_to_pole).0 * centre_sine);
        // The spacing falls only with the logarithm, so rounding would leave the pole a long line.
        L::select(
            half_to_pole.below(5e-16),
            0.0,
            (half + half) / ln_1p(growth),
        )
    }
}

impl Parallels for Loximuthal {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        (self.spacing(latitude), latitude - self.centre)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let latitude = y + self.centre;
        (self.spacing(latitude), latitude)
    }
}
