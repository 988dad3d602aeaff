//! Maps that are the mean of two others.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix (Boggs); Evenden, *libproj4*
//! (2008), "Pseudocylindrical Projections" (Foucaut, Nell-Hammer, Winkel).

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, SQRT_2};

use super::auxiliary::Auxiliary;
use super::elliptical::MOLLWEIDE;
use super::parallels::{Northing, spherical};
use crate::error::{Code, Error};
use crate::geodesy::angle::MAX_LATITUDE;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

/// The northings of the sinusoidal and of Mollweide's map, made equal-area.
pub(super) fn boggs(_: &Parameters, frame: &mut Frame) -> Built {
    let northing =
        Northing::rising(|angle| 0.49931 * (MOLLWEIDE.latitude(angle) + SQRT_2 * angle.sin()));
    spherical(frame, Auxiliary::Cap(MOLLWEIDE), northing, |angle| {
        2.00276 / (MOLLWEIDE.latitude(angle).cos().recip() + 1.11072 / angle.cos())
    })
}

/// The northings of the sinusoidal, with weight `n`, and of the equal-area cylinder.
pub(super) fn foucaut_sinusoidal(parameters: &Parameters, frame: &mut Frame) -> Built {
    let n = parameters.number("n")?.unwrap_or(0.0);
    if !(0.0..=1.0).contains(&n) {
        return Err(Error::new(Code::BadN, "must be 0 to 1").within(format_args!("+n={n}")));
    }
    let northing = if n == 0.0 {
        Northing::Sine(1.0, 1.0)
    } else {
        Northing::rising(move |latitude| n * latitude + (1.0 - n) * latitude.sin())
    };
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        latitude.cos() / (n + (1.0 - n) * latitude.cos())
    })
}

/// The eastings of the sinusoidal and of the equal-area cylinder.
pub(super) fn nell_hammer(_: &Parameters, frame: &mut Frame) -> Built {
    let northing = Northing::rising(|latitude| 2.0 * (latitude - (0.5 * latitude).tan()));
    spherical(frame, Auxiliary::Latitude, northing, |latitude| {
        0.5 * (1.0 + latitude.cos())
    })
}

/// The sinusoidal and the equirectangular map.
pub(super) fn winkel_1(parameters: &Parameters, frame: &mut Frame) -> Built {
    let cylinder = cylinder_radius(parameters, "lat_ts", Code::TrueScaleAtPole)?;
    let northing = Northing::Linear(1.0);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        0.5 * (cylinder + latitude.cos())
    })
}

/// Mollweide's ellipse, enlarged to a true equator, and the equirectangular map.
pub(super) fn winkel_2(parameters: &Parameters, frame: &mut Frame) -> Built {
    let cylinder = cylinder_radius(parameters, "lat_1", Code::ParallelAtPole)?;
    let northing =
        Northing::rising(|angle| FRAC_PI_4 * (angle.sin() + MOLLWEIDE.latitude(angle) / FRAC_PI_2));
    spherical(frame, Auxiliary::Cap(MOLLWEIDE), northing, move |angle| {
        0.5 * (cylinder + angle.cos())
    })
}

fn cylinder_radius(parameters: &Parameters, key: &str, beyond_pole: Code) -> Result<f64, Error> {
    match parameters.angle(key)?.unwrap_or(0.0) {
        latitude if latitude.abs() <= MAX_LATITUDE => Ok(latitude.cos()),
        _ => Err(parameters.error(key, beyond_pole)),
    }
}
