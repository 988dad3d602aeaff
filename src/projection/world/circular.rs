//! `nicol` and `vandg` to `vandg4`: maps that are drawn with compasses alone.
//!
//! The constructions are those of Snyder, *Map Projections: A Working Manual* (1987), chapter 29,
//! and of Snyder and Voxland, *An Album of Map Projections* (1989), appendix. The circles are
//! described by their curvature here, because the printed formulas, which use centres and radii,
//! lose their digits near the equator and the central meridian.
//!
//! Lengths are in units of the distance from the centre to a pole. A meridian is the circle through
//! the poles and (m, 0). A parallel is symmetric to the y axis, and crosses it at p.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::{Inverse, world_map};
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, rising_root_by_secants, sinc};
use crate::projection::{Built, Frame};

pub(super) fn van_der_grinten(_: &Parameters, frame: &mut Frame) -> Built {
    Circular::Globe.build(frame, |p| 2.0 * p * p / (1.0 + p + p * p))
}

/// The parallels cross the meridians at right angles.
pub(super) fn van_der_grinten_2(_: &Parameters, frame: &mut Frame) -> Built {
    /// Off the axes, PROJ.4 adds this to y². It shows as millimetres, and near the equator as 200 m.
    const PADDING: f64 = 1e-10 * PI * PI;
    let padded = |(x, y): (f64, f64), padding: f64| {
        if x.abs() < 1e-15 || y == 0.0 {
            return (x, y);
        }
        (x, (y * y + padding).max(1e-40).sqrt().copysign(y))
    };
    let bend = |p| 2.0 * p / (1.0 + p);
    let forward = move |longitude, latitude| {
        padded(Circular::Globe.forward(bend, longitude, latitude), PADDING)
    };
    let inverse = move |x, y| {
        let (x, y) = padded((x, y), -PADDING);
        Circular::Globe.inverse(bend, x, y)
    };
    world_map(frame, forward, Inverse::Closed(Box::new(inverse)))
}

pub(super) fn van_der_grinten_3(_: &Parameters, frame: &mut Frame) -> Built {
    Circular::Globe.build(frame, |_| 0.0)
}

pub(super) fn van_der_grinten_4(_: &Parameters, frame: &mut Frame) -> Built {
    Circular::Hemisphere.build(frame, |p| 2.0 * p * p / (5.0 + p * (2.0 + p)))
}

pub(super) fn nicolosi(_: &Parameters, frame: &mut Frame) -> Built {
    // The parallels divide the unit circle evenly.
    let bend = |p: f64| {
        let sag = 2.0 * (FRAC_PI_4 * sinc(FRAC_PI_4 * (1.0 - p))).powi(2);
        2.0 * (1.0 - sag * (1.0 - p)) / (1.0 + 2.0 * p * sag)
    };
    let forward = move |longitude: f64, latitude| {
        let (x, y) = Circular::Hemisphere.forward(bend, longitude, latitude);
        if longitude.abs() <= FRAC_PI_2 {
            return (x, y);
        }
        // The construction is for one hemisphere. Beyond it, the printed formula takes y from the
        // other crossing of the two circles, so that high latitudes fold back over the front.
        let opposite = FRAC_PI_2 * FRAC_PI_2 / longitude;
        (x, Circular::Hemisphere.forward(bend, opposite, latitude).1)
    };
    let guess = move |x: f64, y: f64| {
        // Within the circle, the front is meant. The fold reaches a little beyond it.
        let is_behind = x.hypot(y) > FRAC_PI_2 + OUTLINE_TOLERANCE;
        if is_behind && x.abs() < 1.41 && y.abs() > 1.01 {
            return (f64::NAN, f64::NAN);
        }
        let (longitude, latitude) = Circular::Hemisphere.inverse(bend, x, y);
        (if x == 0.0 { 0.0 } else { longitude }, latitude)
    };
    world_map(frame, forward, Inverse::Iterated(Box::new(guess)))
}

/// The curvature of the parallel through p, times 1 − p, which keeps it finite at the pole.
type Bend = fn(f64) -> f64;

/// What the unit circle holds.
#[derive(Clone, Copy)]
enum Circular {
    /// The parallels are equally spaced on the central meridian.
    Hemisphere,
    /// They are spaced by van der Grinten's construction.
    Globe,
}

impl Circular {
    fn build(self, frame: &mut Frame, bend: Bend) -> Built {
        let forward = move |longitude, latitude| self.forward(bend, longitude, latitude);
        let inverse = Box::new(move |x, y| self.inverse(bend, x, y));
        world_map(frame, forward, Inverse::Closed(inverse))
    }

    fn radius(self) -> f64 {
        match self {
            Self::Hemisphere => FRAC_PI_2,
            Self::Globe => PI,
        }
    }

    fn forward(self, bend: Bend, longitude: f64, latitude: f64) -> (f64, f64) {
        let part = latitude.abs() / FRAC_PI_2;
        let p = match self {
            Self::Hemisphere => part,
            Self::Globe => part / (1.0 + ((1.0 - part) * (1.0 + part)).sqrt()),
        };
        let radius = self.radius();
        let (x, y) = if p < 1.0 {
            crossing(longitude.abs() / radius, p, bend(p) / (1.0 - p))
        } else {
            (0.0, 1.0)
        };
        (
            (radius * x).copysign(longitude),
            (radius * y).copysign(latitude),
        )
    }

    fn inverse(self, bend: Bend, x: f64, y: f64) -> (f64, f64) {
        let radius = self.radius();
        let (across, up) = (x / radius, y.abs() / radius);
        // The equation of the parallel, which is positive for a point on the equator's side.
        let side =
            |p: f64| bend(p) * (across * across + (up - p).powi(2)) - 2.0 * (up - p) * (1.0 - p);
        // A parallel is lowest, and nearest to the pole, on the central meridian.
        let highest = up.min(1.0);
        let lowest = (1.0 - across.hypot(1.0 - up)).clamp(0.0, highest);
        let p = rising_root_by_secants(&side, [lowest, highest], up);
        let part = match self {
            Self::Hemisphere => p,
            Self::Globe => 2.0 * p / (1.0 + p * p),
        };
        (
            radius * meridian_through(across, up),
            (FRAC_PI_2 * part).copysign(y),
        )
    }
}

/// Where the meridian m meets the parallel p, in the north-east.
fn crossing(m: f64, p: f64, curvature: f64) -> (f64, f64) {
    // The parallel is (0, p) + 2t (1, κt) / (1 + κ²t²), which gives a t² + 2b t − c = 0.
    let below_pole = (1.0 - p) * (1.0 + p);
    let a = m * (4.0 + curvature * (4.0 * p - below_pole * curvature));
    let (b, c) = ((1.0 - m) * (1.0 + m), m * below_pole);
    let root = (b * b + a * c).sqrt();
    let t = if b > 0.0 {
        c / (root + b)
    } else {
        (root - b) / a
    };
    let x = 2.0 * t / (1.0 + (curvature * t).powi(2));
    (x, p + curvature * t * x)
}

/// The m of the meridian through a point.
pub(super) fn meridian_through(x: f64, y: f64) -> f64 {
    let inside = (1.0 - y) * (1.0 + y) - x * x;
    let root = inside.hypot(2.0 * x);
    if inside > 0.0 {
        2.0 * x / (root + inside)
    } else {
        (root - inside) / (2.0 * x)
    }
}
