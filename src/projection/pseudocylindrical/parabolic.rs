//! `crast`, `mbtfpp`, `putp4p` and `weren`: equal-area maps whose meridians are parabolas.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix (Craster, McBryde-Thomas); the
//! constants of Putniņš and Werenskiold as in Evenden, *libproj4* (2008).

use std::f64::consts::PI;

use super::auxiliary::SineLaw;
use super::parallels::{Parallels, padded_sine, spherical};
use crate::math::{Lanes, asin, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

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

/// Craster's map, cut off at the parallel where sin θ reaches `pole_sine`.
fn truncated_craster(frame: &mut Frame, x_scale: f64, y_scale: f64, pole_sine: f64) -> Built {
    spherical(
        frame,
        Craster {
            angles: SineLaw::new(pole_sine),
            x_scale,
            y_scale,
        },
    )
}

struct Craster {
    angles: SineLaw,
    x_scale: f64,
    y_scale: f64,
}

// `height` is sin(θ/3).
impl Parallels for Craster {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let (height, _) = sin_cos_in_quadrant(self.angles.angle(latitude).angle * (1.0 / 3.0));
        (
            (height * height).madd(-4.0, 1.0) * self.x_scale,
            height * self.y_scale,
        )
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let height = padded_sine(y * self.y_scale.recip());
        let width = (height * height).madd(-4.0, 1.0);
        let latitude = if self.angles.factor == 1.0 {
            asin(height) * 3.0
        } else {
            asin(padded_sine(
                height * (width + 2.0) * self.angles.factor.recip(),
            ))
        };
        (width * self.x_scale, latitude)
    }
}
