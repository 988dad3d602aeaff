//! `boggs`, `wink2`, `fouc_s` and `nell_h`: maps that are the mean of two others.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix (Boggs); Evenden, *libproj4*
//! (2008), "Pseudocylindrical Projections" (Foucaut, Nell-Hammer, Winkel).

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};

use super::auxiliary::{Cap, latitude_of_part};
use super::equally_spaced::cylinder_radius;
use super::mollweide::{Segment, mollweide_angles};
use super::parallels::{Parallels, sine, spherical};
use crate::error::{Code, Error};
use crate::math::{Invertible, Lanes, Rising, asin, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

/// The northings of the sinusoidal and of Mollweide's map, made equal-area.
pub(super) fn boggs(_: &Parameters, frame: &mut Frame) -> Built {
    with_mollweide(frame, [0.49931, 0.49931 * SQRT_2], None)
}

/// Mollweide's ellipse, enlarged to a true equator, and the equirectangular map.
pub(super) fn winkel_2(parameters: &Parameters, frame: &mut Frame) -> Built {
    let cylinder = cylinder_radius(parameters, "lat_1", Code::ParallelAtPole)?;
    with_mollweide(frame, [0.5, FRAC_PI_4], Some(cylinder))
}

fn with_mollweide(frame: &mut Frame, weights: [f64; 2], cylinder: Option<f64>) -> Built {
    let northing = MeanNorthing {
        angles: mollweide_angles(),
        weights,
    };
    spherical(
        frame,
        WithMollweide {
            northing: Invertible::new(northing, FRAC_PI_2),
            cylinder,
        },
    )
}

/// A weighted sum of φ and sin θ, as a function of Mollweide's θ.
struct MeanNorthing {
    angles: Cap<Segment>,
    weights: [f64; 2],
}

impl Rising for MeanNorthing {
    #[inline(always)]
    fn at<L: Lanes>(&self, angle: L) -> (L, L) {
        let ((sin, cos), part) = (sin_cos_in_quadrant(angle), self.angles.part(angle));
        let latitude_slope = cos * cos * (4.0 / PI) / (part * (-part + 2.0)).sqrt();
        let [first, second] = self.weights;
        (
            latitude_of_part(part, angle).madd(first, sin * second),
            latitude_slope.madd(first, cos * second),
        )
    }
}

struct WithMollweide {
    northing: Invertible<MeanNorthing>,
    /// The radius of Winkel's cylinder, or `None` for Boggs.
    cylinder: Option<f64>,
}

impl WithMollweide {
    #[inline(always)]
    fn parallel<L: Lanes>(&self, angle: L, latitude: L) -> (L, L) {
        let (sin, cos) = sin_cos_in_quadrant(angle);
        let spacing = match self.cylinder {
            Some(cylinder) => (cos + cylinder) * 0.5,
            None => {
                let (_, radius) = sin_cos_in_quadrant(latitude);
                radius * cos * 2.00276 / radius.madd(1.11072, cos)
            }
        };
        let [first, second] = self.northing.function.weights;
        (spacing, latitude.madd(first, sin * second))
    }
}

impl Parallels for WithMollweide {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        self.parallel(self.northing.function.angles.angle(latitude), latitude)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let angle = self.northing.solve(y);
        let latitude = self.northing.function.angles.latitude(angle);
        (self.parallel(angle, latitude).0, latitude)
    }
}

/// The northings of the sinusoidal, with weight `n`, and of the equal-area cylinder.
pub(super) fn foucaut_sinusoidal(parameters: &Parameters, frame: &mut Frame) -> Built {
    let n = parameters.number("n")?.unwrap_or(0.0);
    if !(0.0..=1.0).contains(&n) {
        return Err(Error::new(Code::BadN, "must be 0 to 1").within(format_args!("+n={n}")));
    }
    spherical(
        frame,
        EqualArea(Invertible::new(Northing::Foucaut(n), FRAC_PI_2)),
    )
}

/// The eastings of the sinusoidal and of the equal-area cylinder.
pub(super) fn nell_hammer(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(
        frame,
        EqualArea(Invertible::new(Northing::NellHammer, FRAC_PI_2)),
    )
}

/// As a function of φ.
enum Northing {
    Foucaut(f64),
    NellHammer,
}

impl Rising for Northing {
    #[inline(always)]
    fn at<L: Lanes>(&self, latitude: L) -> (L, L) {
        let (sin, cos) = sin_cos_in_quadrant(latitude);
        match *self {
            Self::Foucaut(n) => (latitude.madd(n, sin * (1.0 - n)), cos.madd(1.0 - n, n)),
            Self::NellHammer => {
                let scale = L::from(2.0) / (cos + 1.0);
                ((-sin).madd(scale, latitude + latitude), cos * scale)
            }
        }
    }
}

/// The spacing follows from the northing, since areas are true.
struct EqualArea(Invertible<Northing>);

impl Parallels for EqualArea {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let (y, slope) = self.0.function.at(latitude);
        (sin_cos_in_quadrant(latitude).1 / slope, y)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        if matches!(self.0.function, Northing::Foucaut(0.0)) {
            return (1.0.into(), asin(sine(y)));
        }
        let latitude = self.0.solve(y);
        (self.at_latitude(latitude).0, latitude)
    }
}
