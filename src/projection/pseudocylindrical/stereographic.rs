//! `fahey`, `fouc` and `times`: maps whose parallels are spaced as on a stereographic cylinder.
//!
//! Snyder, *Flattening the Earth* (1993), chapters 3 and 4.

use std::f64::consts::FRAC_PI_4;

use super::parallels::{Parallels, spherical};
use crate::math::{Lanes, atan2, sin_cos, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

const COS_35_DEGREES: f64 = 0.819_152;

pub(super) fn fahey(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(frame, Stereographic::Fahey)
}

pub(super) fn foucaut(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(frame, Stereographic::Foucaut)
}

pub(super) fn times(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(frame, Stereographic::Times)
}

/// The northing is proportional to `tangent`, which is tan(φ/2).
enum Stereographic {
    Fahey,
    Foucaut,
    Times,
}

impl Stereographic {
    #[inline(always)]
    fn y_scale(&self) -> f64 {
        match self {
            Self::Fahey => 1.0 + COS_35_DEGREES,
            Self::Foucaut => 2.0,
            Self::Times => 1.70711,
        }
    }

    #[inline(always)]
    fn spacing<L: Lanes>(&self, tangent: L) -> L {
        match self {
            Self::Fahey => tangent.cosine_from_sine() * COS_35_DEGREES,
            Self::Foucaut => {
                let secant_squared = tangent.madd(tangent, 1.0);
                (-tangent).madd(tangent, 1.0) / (secant_squared * secant_squared)
            }
            Self::Times => {
                let (sin, _) = sin_cos(tangent * FRAC_PI_4);
                (sin * sin).madd(-0.34588, 0.74482)
            }
        }
    }
}

impl Parallels for Stereographic {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let (sin, cos) = sin_cos_in_quadrant(latitude);
        let tangent = sin / (cos + 1.0);
        (self.spacing(tangent), tangent * self.y_scale())
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let tangent = y * self.y_scale().recip();
        (self.spacing(tangent), atan2(tangent, 1.0.into()) * 2.0)
    }
}
