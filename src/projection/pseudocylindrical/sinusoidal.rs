//! Maps whose meridians are sine curves.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapters 30 and 32 (sinusoidal, Eckert VI);
//! McBryde and Thomas, *Equal-Area Projections for World Statistical Maps* (1949); the constants of
//! Nell, Urmaev and Wagner as in Evenden, *libproj4* (2008), "Pseudocylindrical Projections".

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::auxiliary::Auxiliary;
use super::parallels::{Northing, Parallels, spherical, with_parallels};
use crate::error::{Code, Error};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn sinusoidal(_: &Parameters, frame: &mut Frame) -> Built {
    let parallels = TrueToScale {
        ellipsoid: frame.ellipsoid,
        arc: MeridianArc::new(&frame.ellipsoid),
    };
    with_parallels(frame, parallels)
}

/// Each parallel has its true length and its true distance from the equator.
struct TrueToScale {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
}

impl Parallels for TrueToScale {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        let latitude = Latitude::new(latitude);
        (
            latitude.parallel_radius(&self.ellipsoid),
            self.arc.length(latitude),
        )
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        let latitude = self.arc.footpoint_latitude(y);
        (latitude.parallel_radius(&self.ellipsoid), latitude.angle)
    }
}

/// The equal-area series with m θ + sin θ = n sin φ.
fn series(frame: &mut Frame, m: f64, n: f64) -> Built {
    let auxiliary = if m == 0.0 {
        Auxiliary::sine(n)
    } else {
        // Where the parallels shrink to a point, or else beyond any root.
        let limit = if m < 1.0 { (-m).acos() } else { (n + 1.0) / m };
        let zone = move |angle: f64| (m * angle + angle.sin(), m + angle.cos());
        Auxiliary::zone(zone, n, limit)
    };
    let y_scale = ((m + 1.0) / n).sqrt();
    spherical(frame, auxiliary, Northing::Linear(y_scale), move |angle| {
        y_scale / (m + 1.0) * (m + angle.cos())
    })
}

pub(super) fn general(parameters: &Parameters, frame: &mut Frame) -> Built {
    let n = parameters.number("n")?.filter(|&n| n > 0.0);
    let m = parameters.number("m")?.filter(|&m| m >= 0.0);
    let refusal = |key| parameters.error(key, Code::NeedsMAndN);
    series(
        frame,
        m.ok_or_else(|| refusal("m"))?,
        n.ok_or_else(|| refusal("n"))?,
    )
}

pub(super) fn eckert_6(_: &Parameters, frame: &mut Frame) -> Built {
    series(frame, 1.0, 1.0 + FRAC_PI_2)
}

pub(super) fn mcbryde_thomas(_: &Parameters, frame: &mut Frame) -> Built {
    series(frame, 0.5, 1.0 + FRAC_PI_4)
}

pub(super) fn nell(_: &Parameters, frame: &mut Frame) -> Built {
    series(frame, 1.0, 2.0)
}

/// The sine of θ at the pole, in Urmaev's maps.
fn read_n(parameters: &Parameters) -> Result<f64, Error> {
    let n = parameters.number("n")?.filter(|&n| n > 0.0 && n <= 1.0);
    n.ok_or_else(|| parameters.error("n", Code::BadN))
}

fn flat_polar(frame: &mut Frame, n: f64) -> Built {
    // 2 ⁴√3 / 3 and its reciprocal
    let northing = Northing::Linear(1.139_753_528_477 / n);
    spherical(frame, Auxiliary::sine(n), northing, |angle| {
        0.877_382_675_3 * angle.cos()
    })
}

pub(super) fn urmaev_flat_polar(parameters: &Parameters, frame: &mut Frame) -> Built {
    flat_polar(frame, read_n(parameters)?)
}

pub(super) fn wagner_1(_: &Parameters, frame: &mut Frame) -> Built {
    flat_polar(frame, 0.75_f64.sqrt())
}

pub(super) fn urmaev_5(parameters: &Parameters, frame: &mut Frame) -> Built {
    let n = read_n(parameters)?;
    let q = parameters.number("q")?.unwrap_or(0.0);
    // The standard parallel.
    let (sin, cos) = parameters.angle("alpha")?.unwrap_or(0.0).sin_cos();
    if cos < 1e-10 {
        return Err(parameters.error("alpha", Code::BadCentreOrAzimuth));
    }
    let limit = n.asin();
    if 1.0 + q * limit * limit < 0.0 {
        let cause = "so far below 0, the map folds over";
        return Err(Error::new(Code::BadDefinition, cause).within(format_args!("+q={q}")));
    }
    let m = cos / (1.0 - (n * sin).powi(2)).sqrt();
    let northing = Northing::Rising {
        function: Box::new(move |angle| angle * (1.0 + q / 3.0 * angle * angle) / (m * n)),
        limit,
    };
    spherical(frame, Auxiliary::sine(n), northing, move |angle| {
        m * angle.cos()
    })
}

pub(super) fn wagner_2(_: &Parameters, frame: &mut Frame) -> Built {
    let auxiliary = Auxiliary::Sine {
        factor: 0.88022,
        rate: 0.88550,
    };
    spherical(frame, auxiliary, Northing::Linear(1.38725), |angle| {
        0.92483 * angle.cos()
    })
}

pub(super) fn wagner_3(parameters: &Parameters, frame: &mut Frame) -> Built {
    let true_scale = parameters.angle("lat_ts")?.unwrap_or(0.0);
    if true_scale.abs() >= FRAC_PI_2 {
        return Err(parameters.error("lat_ts", Code::TrueScaleAtPole));
    }
    let scale = true_scale.cos() / (true_scale / 1.5).cos();
    let northing = Northing::Linear(1.0);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        scale * (latitude / 1.5).cos()
    })
}

pub(super) fn eckert_5(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = (2.0 + PI).sqrt().recip();
    let northing = Northing::Linear(2.0 * scale);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        scale * (1.0 + latitude.cos())
    })
}
