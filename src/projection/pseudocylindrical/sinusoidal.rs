//! `sinu`, `gn_sinu`, `eck6`, `mbtfps`, `nell`, `urmfps`, `urm5`, `wag1` and `wag2`: maps whose
//! meridians are sine curves.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapters 30 and 32 (sinusoidal, Eckert VI);
//! McBryde and Thomas, *Equal-Area Projections for World Statistical Maps* (1949); the constants of
//! Nell, Urmaev and Wagner as in Evenden, *libproj4* (2008), "Pseudocylindrical Projections".

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::auxiliary::{SineLaw, Zone};
use super::parallels::{Parallels, spherical, with_parallels};
use crate::error::{Code, Error};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::{Invertible, Lanes, OddPolynomial, Rising, sin_cos};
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
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let latitude = Latitude::between_poles(latitude);
        if self.ellipsoid.is_sphere() {
            return (latitude.cos, latitude.angle);
        }
        (
            latitude.parallel_radius(&self.ellipsoid),
            self.arc.length(latitude),
        )
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        if self.ellipsoid.is_sphere() {
            return (sin_cos(y).1, y);
        }
        let latitude = self.arc.footpoint_between_poles(y);
        (latitude.parallel_radius(&self.ellipsoid), latitude.angle)
    }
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

/// The equal-area series with m θ + sin θ = n sin φ.
fn series(frame: &mut Frame, m: f64, n: f64) -> Built {
    let y_scale = ((m + 1.0) / n).sqrt();
    let x_scale = y_scale / (m + 1.0);
    if m == 0.0 {
        return spherical(frame, Renumbered::new(SineLaw::new(n), x_scale, y_scale));
    }
    // Where the parallels shrink to a point, or else beyond any root.
    let bound = if m < 1.0 { (-m).acos() } else { (n + 1.0) / m };
    spherical(
        frame,
        Series {
            angles: Zone::new(Area { m }, n, bound),
            x_scale,
            y_scale,
        },
    )
}

struct Area {
    m: f64,
}

impl Rising for Area {
    #[inline(always)]
    fn at<L: Lanes>(&self, angle: L) -> (L, L) {
        let (sin, cos) = sin_cos(angle);
        (angle.madd(self.m, sin), cos + self.m)
    }
}

/// The spacing is proportional to the slope of the area.
struct Series {
    angles: Zone<Area>,
    x_scale: f64,
    y_scale: f64,
}

impl Parallels for Series {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let angle = self.angles.angle(latitude);
        (
            self.angles.area().at(angle).1 * self.x_scale,
            angle * self.y_scale,
        )
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let angle = y * self.y_scale.recip();
        (
            self.angles.area().at(angle).1 * self.x_scale,
            self.angles.latitude(angle),
        )
    }

    fn max_latitude(&self) -> f64 {
        self.angles.max_latitude()
    }
}

/// The sine of θ at the pole, in Urmaev's maps.
fn read_n(parameters: &Parameters) -> Result<f64, Error> {
    let n = parameters.number("n")?.filter(|&n| n > 0.0 && n <= 1.0);
    n.ok_or_else(|| parameters.error("n", Code::BadN))
}

fn flat_polar(frame: &mut Frame, n: f64) -> Built {
    // 2 ⁴√3 / 3 and its reciprocal
    spherical(
        frame,
        Renumbered::new(SineLaw::new(n), 0.877_382_675_3, 1.139_753_528_477 / n),
    )
}

pub(super) fn urmaev_flat_polar(parameters: &Parameters, frame: &mut Frame) -> Built {
    flat_polar(frame, read_n(parameters)?)
}

pub(super) fn wagner_1(_: &Parameters, frame: &mut Frame) -> Built {
    flat_polar(frame, 0.75_f64.sqrt())
}

pub(super) fn wagner_2(_: &Parameters, frame: &mut Frame) -> Built {
    let angles = SineLaw {
        factor: 0.88022,
        rate: 0.88550,
    };
    spherical(frame, Renumbered::new(angles, 0.92483, 1.38725))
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
    let parallels = Renumbered {
        stretch: Some(Invertible::new(OddPolynomial::new([1.0, q / 3.0]), limit)),
        ..Renumbered::new(SineLaw::new(n), m, (m * n).recip())
    };
    spherical(frame, parallels)
}

/// A zone of the sinusoidal map, whose parallel θ stands for φ.
struct Renumbered {
    angles: SineLaw,
    x_scale: f64,
    y_scale: f64,
    /// What takes the place of θ in the northing.
    stretch: Option<Invertible<OddPolynomial<2>>>,
}

impl Renumbered {
    fn new(angles: SineLaw, x_scale: f64, y_scale: f64) -> Self {
        Self {
            angles,
            x_scale,
            y_scale,
            stretch: None,
        }
    }
}

impl Parallels for Renumbered {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let Latitude { angle, cos, .. } = self.angles.angle(latitude);
        let height = match &self.stretch {
            Some(stretch) => stretch.value(angle),
            None => angle,
        };
        (cos * self.x_scale, height * self.y_scale)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let height = y * self.y_scale.recip();
        let angle = Latitude::new(match &self.stretch {
            Some(stretch) => stretch.solve(height),
            None => height,
        });
        (angle.cos * self.x_scale, self.angles.latitude(angle))
    }

    fn max_latitude(&self) -> f64 {
        self.angles.max_latitude()
    }
}
