//! Equal-area maps whose northing is p sin(θ/q) or p tan(θ/q).
//!
//! McBryde and Thomas, *Equal-Area Projections for World Statistical Maps* (1949), with the
//! constants of Evenden, *libproj4* (2008), "Pseudocylindrical Projections".

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use super::auxiliary::Auxiliary;
use super::parallels::{Northing, spherical};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

fn pointed_polar(frame: &mut Frame, p: f64, q: f64) -> Built {
    let northing = Northing::Sine(p, q);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        q / p * latitude.cos() / (latitude / q).cos()
    })
}

pub(super) fn quartic_authalic(_: &Parameters, frame: &mut Frame) -> Built {
    pointed_polar(frame, 2.0, 2.0)
}

pub(super) fn kavrayskiy_5(_: &Parameters, frame: &mut Frame) -> Built {
    pointed_polar(frame, 1.50488, 1.35439)
}

pub(super) fn mcbryde_thomas_1(_: &Parameters, frame: &mut Frame) -> Built {
    pointed_polar(frame, 1.48875, 1.36509)
}

pub(super) fn foucaut(_: &Parameters, frame: &mut Frame) -> Built {
    let northing = Northing::Tangent(2.0, 2.0);
    spherical(frame, Auxiliary::Latitude, northing, |latitude| {
        0.5 * latitude.cos() * (1.0 + latitude.cos())
    })
}

/// m sin(θ/q) + sin θ = n sin φ, and x = `x_scale` · λ (1 + `bulge` · cos θ / cos(θ/q)).
fn flat_polar(
    frame: &mut Frame,
    [m, n, q]: [f64; 3],
    [x_scale, y_scale, bulge]: [f64; 3],
) -> Built {
    /// Past the pole, and short of where the zone's area stops rising.
    const LIMIT: f64 = 1.65;
    let zone = move |angle: f64| {
        let ((sin, cos), (part_sin, part_cos)) = (angle.sin_cos(), (angle / q).sin_cos());
        (m * part_sin + sin, m / q * part_cos + cos)
    };
    let auxiliary = Auxiliary::zone(zone, n, LIMIT);
    spherical(frame, auxiliary, Northing::Sine(y_scale, q), move |angle| {
        x_scale * (1.0 + bulge * angle.cos() / (angle / q).cos())
    })
}

pub(super) fn mcbryde_thomas_2(_: &Parameters, frame: &mut Frame) -> Built {
    flat_polar(frame, [0.45503, 1.41546, 1.36509], [0.22248, 1.44492, 3.0])
}

pub(super) fn mcbryde_thomas_quartic(_: &Parameters, frame: &mut Frame) -> Built {
    let y_scale = (12.0 / (2.0 + SQRT_2)).sqrt();
    let equation = [1.0, 1.0 + FRAC_1_SQRT_2, 2.0];
    flat_polar(frame, equation, [y_scale / 6.0, y_scale, 2.0])
}
