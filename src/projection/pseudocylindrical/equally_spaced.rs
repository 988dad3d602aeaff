//! `eck1`, `eck3`, `eck5`, `kav7`, `putp1`, `putp3`, `putp3p`, `putp5`, `putp5p`, `wag3`, `wag6` and
//! `wink1`: maps whose parallels are equally spaced.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix; the constants of Kavrayskiy,
//! Putniņš and Wagner as in Evenden, *libproj4* (2008), "Pseudocylindrical Projections".

use std::f64::consts::{FRAC_PI_2, PI};

use super::parallels::{Parallels, spherical};
use crate::error::{Code, Error};
use crate::geodesy::angle::MAX_LATITUDE;
use crate::math::{Lanes, sin_cos};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn eckert_1(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = (8.0 / (3.0 * PI)).sqrt();
    equally_spaced(frame, scale, [scale, -scale / PI], Meridian::Straight)
}

pub(super) fn eckert_3(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = 2.0 / (PI * (4.0 + PI)).sqrt();
    equally_spaced(frame, 2.0 * scale, [scale, scale], ellipse(4.0))
}

pub(super) fn kavrayskiy_7(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, 1.0, [0.0, 0.75_f64.sqrt()], ellipse(3.0))
}

pub(super) fn putnins_1(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, 0.94745, [-0.94745, 1.89490], ellipse(3.0))
}

pub(super) fn wagner_6(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, 0.94745, [0.0, 0.94745], ellipse(3.0))
}

/// √(1 − `squeeze` · φ²/π²)
fn ellipse(squeeze: f64) -> Meridian {
    Meridian::Ellipse(PI / squeeze.sqrt())
}

pub(super) fn putnins_3(_: &Parameters, frame: &mut Frame) -> Built {
    parabolic(frame, 4.0)
}

pub(super) fn putnins_3_prime(_: &Parameters, frame: &mut Frame) -> Built {
    parabolic(frame, 2.0)
}

/// x = c λ (1 − `taper` · φ²/π²)
fn parabolic(frame: &mut Frame, taper: f64) -> Built {
    // √(2/π) and 1/π², to the digits that define the maps.
    const SCALE: f64 = 0.797_884_56;
    const PER_PI_SQUARED: f64 = 0.101_321_183_6;
    equally_spaced(
        frame,
        SCALE,
        [SCALE, -SCALE * taper * PER_PI_SQUARED],
        Meridian::Parabola,
    )
}

pub(super) fn putnins_5(_: &Parameters, frame: &mut Frame) -> Built {
    hyperbolic(frame, 1.0)
}

pub(super) fn putnins_5_prime(_: &Parameters, frame: &mut Frame) -> Built {
    hyperbolic(frame, 0.5)
}

/// x = c λ (1 + `taper` · (1 − √(1 + 12 φ²/π²)))
fn hyperbolic(frame: &mut Frame, taper: f64) -> Built {
    const SCALE: f64 = 1.01346;
    equally_spaced(
        frame,
        SCALE,
        [SCALE * (1.0 + taper), -SCALE * taper],
        Meridian::Hyperbola(1.215_854_2),
    )
}

pub(super) fn eckert_5(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = (2.0 + PI).sqrt().recip();
    equally_spaced(frame, 2.0 * scale, [scale, scale], Meridian::Cosine(1.0))
}

pub(super) fn wagner_3(parameters: &Parameters, frame: &mut Frame) -> Built {
    let true_scale = parameters.angle("lat_ts")?.unwrap_or(0.0);
    if true_scale.abs() >= FRAC_PI_2 {
        return Err(parameters.error("lat_ts", Code::TrueScaleAtPole));
    }
    let scale = true_scale.cos() / (true_scale / 1.5).cos();
    equally_spaced(frame, 1.0, [0.0, scale], Meridian::Cosine(2.0 / 3.0))
}

/// The mean of the sinusoidal and the equirectangular map.
pub(super) fn winkel_1(parameters: &Parameters, frame: &mut Frame) -> Built {
    let cylinder = cylinder_radius(parameters, "lat_ts", Code::TrueScaleAtPole)?;
    equally_spaced(frame, 1.0, [0.5 * cylinder, 0.5], Meridian::Cosine(1.0))
}

pub(super) fn cylinder_radius(
    parameters: &Parameters,
    key: &str,
    beyond_pole: Code,
) -> Result<f64, Error> {
    match parameters.angle(key)?.unwrap_or(0.0) {
        latitude if latitude.abs() <= MAX_LATITUDE => Ok(latitude.cos()),
        _ => Err(parameters.error(key, beyond_pole)),
    }
}

/// The shape of the meridians, as a function of φ.
#[derive(Clone, Copy)]
enum Meridian {
    /// |φ|
    Straight,
    /// φ²
    Parabola,
    /// √(1 − φ²/c²)
    Ellipse(f64),
    /// √(1 + c φ²)
    Hyperbola(f64),
    /// cos c φ
    Cosine(f64),
}

/// y = `y_scale` · φ, and x = λ (`offset` + `factor` · the shape).
fn equally_spaced(
    frame: &mut Frame,
    y_scale: f64,
    [offset, factor]: [f64; 2],
    meridian: Meridian,
) -> Built {
    let reciprocal_scale = y_scale.recip();
    spherical(
        frame,
        EquallySpaced {
            y_scale,
            reciprocal_scale,
            offset,
            factor,
            meridian,
        },
    )
}

struct EquallySpaced {
    y_scale: f64,
    reciprocal_scale: f64,
    offset: f64,
    factor: f64,
    meridian: Meridian,
}

impl EquallySpaced {
    #[inline(always)]
    fn spacing<L: Lanes>(&self, latitude: L) -> L {
        let shape = match self.meridian {
            Meridian::Straight => latitude.abs(),
            Meridian::Parabola => latitude * latitude,
            Meridian::Ellipse(c) => {
                ((-latitude + c) * (latitude + c)).not_below(0.0).sqrt() * c.recip()
            }
            Meridian::Hyperbola(c) => (latitude * latitude).madd(c, 1.0).sqrt(),
            Meridian::Cosine(c) => sin_cos(latitude * c).1,
        };
        shape.madd(self.factor, self.offset)
    }
}

impl Parallels for EquallySpaced {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        (self.spacing(latitude), latitude * self.y_scale)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let latitude = y * self.reciprocal_scale;
        (self.spacing(latitude), latitude)
    }
}
