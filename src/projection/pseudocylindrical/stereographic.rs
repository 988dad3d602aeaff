//! Maps whose parallels are spaced as on Gall's stereographic cylinder.
//!
//! Snyder, *Flattening the Earth* (1993), chapter 4.

use std::f64::consts::FRAC_PI_4;

use super::auxiliary::Auxiliary;
use super::parallels::{Northing, spherical};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn fahey(_: &Parameters, frame: &mut Frame) -> Built {
    const COS_35_DEGREES: f64 = 0.819_152;
    let northing = Northing::Tangent(1.0 + COS_35_DEGREES, 2.0);
    spherical(frame, Auxiliary::Latitude, northing, |latitude| {
        COS_35_DEGREES * (1.0 - (0.5 * latitude).tan().powi(2)).max(0.0).sqrt()
    })
}

pub(super) fn times(_: &Parameters, frame: &mut Frame) -> Built {
    let northing = Northing::Tangent(1.70711, 2.0);
    spherical(frame, Auxiliary::Latitude, northing, |latitude| {
        0.74482 - 0.34588 * (FRAC_PI_4 * (0.5 * latitude).tan()).sin().powi(2)
    })
}
