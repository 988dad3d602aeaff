//! `putp6` and `putp6p`: Putniņš's equal-area maps whose meridians are hyperbolas.
//!
//! Putniņš, "Jaunas projekcijas pasaules kartēm" (1934), with the constants of Evenden, *libproj4*
//! (2008), "Pseudocylindrical Projections".

use super::auxiliary::{Cap, Zone};
use super::parallels::{Parallels, spherical};
use crate::math::{Lanes, Rising, ln_1p};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

const SQRT_3: f64 = 1.732_050_807_568_877_2;

pub(super) fn putnins_6(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(frame, Pointed(Cap::new(PointedArea, SQRT_3)))
}

pub(super) fn putnins_6_prime(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(frame, FlatPolar(Zone::new(FlatPolarArea, 5.61125, 2.0)))
}

/// √(1 + θ²)
#[inline(always)]
fn root<L: Lanes>(angle: L) -> L {
    angle.madd(angle, 1.0).sqrt()
}

/// (4 − √(1 + θ²)) θ − arsinh θ, counted from the pole.
struct PointedArea;

impl Rising for PointedArea {
    const ORDER: u8 = 2;

    #[inline(always)]
    fn at<L: Lanes>(&self, from_pole: L) -> (L, L) {
        let angle = -from_pole + SQRT_3;
        // 2 − root, and the difference of the two arsinh, without cancellation.
        let width = from_pole * (angle + SQRT_3) / (root(angle) + 2.0);
        let arsinh = -ln_1p((from_pole + width) * (-1.0 / (2.0 + SQRT_3)));
        (from_pole.madd(2.0, -angle.madd(width, arsinh)), width * 2.0)
    }
}

struct Pointed(Cap<PointedArea>);

impl Pointed {
    const X_SCALE: f64 = 1.01346;
    const Y_SCALE: f64 = 0.91910;
}

impl Parallels for Pointed {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let angle = self.0.angle(latitude);
        ((-root(angle) + 2.0) * Self::X_SCALE, angle * Self::Y_SCALE)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let angle = y * Self::Y_SCALE.recip();
        ((-root(angle) + 2.0) * Self::X_SCALE, self.0.latitude(angle))
    }
}

/// (6 − √(1 + θ²)) θ − arsinh θ
struct FlatPolarArea;

impl Rising for FlatPolarArea {
    #[inline(always)]
    fn at<L: Lanes>(&self, angle: L) -> (L, L) {
        let root = root(angle);
        let arsinh = ln_1p(angle.abs() + angle * angle / (root + 1.0)).times_sign_of(angle);
        ((-root + 6.0).madd(angle, -arsinh), root.madd(-2.0, 6.0))
    }
}

struct FlatPolar(Zone<FlatPolarArea>);

impl FlatPolar {
    const X_SCALE: f64 = 0.44329;
    const Y_SCALE: f64 = 0.80404;
}

impl Parallels for FlatPolar {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let angle = self.0.angle(latitude);
        ((-root(angle) + 3.0) * Self::X_SCALE, angle * Self::Y_SCALE)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let angle = y * Self::Y_SCALE.recip();
        ((-root(angle) + 3.0) * Self::X_SCALE, self.0.latitude(angle))
    }
}
