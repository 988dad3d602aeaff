//! `eck2` and `collg`: equal-area maps whose meridians are straight, or broken at the equator.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};

use super::parallels::{Parallels, padded_sine, spherical};
use crate::math::{Lanes, asin, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn eckert_2(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(
        frame,
        Trapezoids {
            scale: (2.0 / (3.0 * PI)).sqrt(),
        },
    )
}

struct Trapezoids {
    scale: f64,
}

impl Parallels for Trapezoids {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let width = sin_cos_in_quadrant(latitude.abs()).0.madd(-3.0, 4.0).sqrt();
        let y = (-width + 2.0) * (PI * self.scale);
        (width * self.scale, y.with_sign_of(latitude))
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let width = y.abs().madd(-(PI * self.scale).recip(), 2.0);
        let latitude = asin(padded_sine((-width).madd(width, 4.0) * (1.0 / 3.0)));
        (width * self.scale, latitude.with_sign_of(y))
    }
}

pub(super) fn collignon(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(frame, Triangle)
}

struct Triangle;

// `width` is √(1 − sin φ).
impl Parallels for Triangle {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let width = sin_cos_in_quadrant(latitude.madd(-0.5, FRAC_PI_4)).0 * SQRT_2;
        let y = sin_cos_in_quadrant(latitude).0 * (2.0 / FRAC_2_SQRT_PI) / (width + 1.0);
        (width * FRAC_2_SQRT_PI, y)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let width = y.madd(-0.5 * FRAC_2_SQRT_PI, 1.0);
        (
            width * FRAC_2_SQRT_PI,
            asin(padded_sine(width.abs() * FRAC_1_SQRT_2)).madd(-2.0, FRAC_PI_2),
        )
    }
}
