//! Maps whose meridians are parabolas.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix (Craster, McBryde-Thomas); the
//! constants of Putniņš and Werenskiold as in Evenden, *libproj4* (2008).

use std::f64::consts::PI;

use super::auxiliary::Auxiliary;
use super::parallels::{Northing, spherical};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

/// Craster's equal-area map, cut off at the parallel where sin θ reaches `pole_sine`.
fn truncated_craster(frame: &mut Frame, x_scale: f64, y_scale: f64, pole_sine: f64) -> Built {
    let northing = Northing::Sine(y_scale, 3.0);
    spherical(frame, Auxiliary::sine(pole_sine), northing, move |angle| {
        x_scale * (2.0 * (angle / 1.5).cos() - 1.0)
    })
}

pub(super) fn craster(_: &Parameters, frame: &mut Frame) -> Built {
    truncated_craster(frame, (3.0 / PI).sqrt(), (3.0 * PI).sqrt(), 1.0)
}

pub(super) fn mcbryde_thomas(_: &Parameters, frame: &mut Frame) -> Built {
    let [x_scale, y_scale, pole_sine] = [6.0 / 7.0, 81.0 / 7.0, 49.0 / 54.0].map(f64::sqrt);
    truncated_craster(frame, x_scale, y_scale, pole_sine)
}

/// 5 √2 / 8, to the digits that define the two maps below.
const HALF_EQUATOR_POLE_LINE: f64 = 0.883_883_476;

pub(super) fn putnins_4_prime(_: &Parameters, frame: &mut Frame) -> Built {
    truncated_craster(frame, 0.874_038_744, 3.883_251_825, HALF_EQUATOR_POLE_LINE)
}

pub(super) fn werenskiold(_: &Parameters, frame: &mut Frame) -> Built {
    truncated_craster(frame, 1.0, 4.442_882_938, HALF_EQUATOR_POLE_LINE)
}

/// Equally spaced parallels, and x = c λ (1 − `taper` · φ²/π²).
fn equally_spaced(frame: &mut Frame, taper: f64) -> Built {
    // √(2/π) and 1/π², to the digits that define the maps.
    const SCALE: f64 = 0.797_884_56;
    const PER_PI_SQUARED: f64 = 0.101_321_183_6;
    let northing = Northing::Linear(SCALE);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        SCALE * (1.0 - taper * PER_PI_SQUARED * latitude * latitude)
    })
}

pub(super) fn putnins_3(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, 4.0)
}

pub(super) fn putnins_3_prime(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, 2.0)
}
