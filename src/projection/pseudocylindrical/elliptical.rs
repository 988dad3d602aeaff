//! `eck4` and `putp2`: equal-area maps whose meridians are arcs of ellipses, off the map's centre.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 32; the constants of Putniņš as in
//! Evenden, *libproj4* (2008), "Pseudocylindrical Projections".

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, PI};

use super::auxiliary::Cap;
use super::parallels::{Parallels, sine, spherical};
use crate::geodesy::direction::Turn;
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, Rising, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn eckert_4(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = 2.0 / (PI * (4.0 + PI)).sqrt();
    elliptical(frame, [scale, PI * scale], 1.0, FRAC_PI_2)
}

pub(super) fn putnins_2(_: &Parameters, frame: &mut Frame) -> Built {
    elliptical(frame, [1.89490, 1.71848], -0.5, FRAC_PI_3)
}

/// x = `x_scale` · λ (`offset` + cos θ) and y = `y_scale` · sin θ, up to θ = `pole`.
fn elliptical(frame: &mut Frame, [x_scale, y_scale]: [f64; 2], offset: f64, pole: f64) -> Built {
    let angles = Cap::new(
        Area {
            offset,
            pole: Turn::new(pole),
        },
        pole,
    );
    spherical(
        frame,
        Elliptical {
            angles,
            x_scale,
            y_scale,
            offset,
        },
    )
}

/// θ + sin θ cos θ + 2 `offset` · sin θ, counted from the pole.
struct Area {
    offset: f64,
    pole: Turn,
}

impl Rising for Area {
    const ORDER: u8 = 2;

    #[inline(always)]
    fn at<L: Lanes>(&self, from_pole: L) -> (L, L) {
        // By the angle halfway, the differences of the sines do not cancel.
        let (sin, cos) = sin_cos_in_quadrant(from_pole * 0.5);
        let (middle_cos, middle_sin) = (
            cos.madd(self.pole.cos, sin * self.pole.sin),
            cos.madd(self.pole.sin, sin * -self.pole.cos),
        );
        let factor = (middle_cos * middle_cos)
            .madd(4.0, -2.0)
            .madd(cos, middle_cos * (4.0 * self.offset));
        let end_cos = middle_cos.madd(cos, middle_sin * sin);
        (
            sin.madd(factor, from_pole),
            end_cos * (end_cos + self.offset) * 2.0,
        )
    }
}

struct Elliptical {
    angles: Cap<Area>,
    x_scale: f64,
    y_scale: f64,
    offset: f64,
}

impl Parallels for Elliptical {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let (sin, cos) = sin_cos_in_quadrant(self.angles.angle(latitude));
        ((cos + self.offset) * self.x_scale, sin * self.y_scale)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let Latitude { angle, cos, .. } = Latitude::from_sine(sine(y / self.y_scale));
        (
            (cos + self.offset) * self.x_scale,
            self.angles.latitude(angle),
        )
    }
}
