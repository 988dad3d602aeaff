//! Putniņš's maps whose meridians are hyperbolas.
//!
//! Putniņš, "Jaunas projekcijas pasaules kartēm" (1934), with the constants of Evenden, *libproj4*
//! (2008), "Pseudocylindrical Projections".

use super::auxiliary::{Auxiliary, Cap};
use super::parallels::{Northing, spherical};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

/// Equally spaced parallels, and x = c λ (1 + `taper` · (1 − √(1 + 12 φ²/π²))).
fn equally_spaced(frame: &mut Frame, taper: f64) -> Built {
    const SCALE: f64 = 1.01346;
    let northing = Northing::Linear(SCALE);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        SCALE * (1.0 + taper * (1.0 - (1.0 + 1.215_854_2 * latitude * latitude).sqrt()))
    })
}

pub(super) fn putnins_5(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, 1.0)
}

pub(super) fn putnins_5_prime(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, 0.5)
}

pub(super) fn putnins_6(_: &Parameters, frame: &mut Frame) -> Built {
    // (4 − √(1 + θ²)) θ − arsinh θ is proportional to sin φ, and θ is √3 at the pole.
    let area = |from_pole: f64| {
        let pole = 3.0_f64.sqrt();
        let angle = pole - from_pole;
        let root = angle.hypot(1.0);
        // 2 − root, and the sinh of the difference of the two arsinh, without cancellation.
        let width = from_pole * (pole + angle) / (2.0 + root);
        let sinh = 2.0 * from_pole - pole * width;
        (2.0 * from_pole - angle * width - sinh.asinh(), 2.0 * width)
    };
    let pole = 3.0_f64.sqrt();
    let cap = Cap {
        area,
        pole,
        hemisphere: area(pole).0,
        root: f64::sqrt,
    };
    let northing = Northing::Linear(0.91910);
    spherical(frame, Auxiliary::Cap(cap), northing, |angle| {
        1.01346 * (2.0 - angle.hypot(1.0))
    })
}

pub(super) fn putnins_6_prime(_: &Parameters, frame: &mut Frame) -> Built {
    let zone = |angle: f64| {
        let root = angle.hypot(1.0);
        ((6.0 - root) * angle - angle.asinh(), 6.0 - 2.0 * root)
    };
    let auxiliary = Auxiliary::zone(zone, 5.61125, 2.0);
    spherical(frame, auxiliary, Northing::Linear(0.80404), |angle| {
        0.44329 * (3.0 - angle.hypot(1.0))
    })
}
