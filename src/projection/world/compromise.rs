//! `larr` and `lask`: formulas that were chosen for their look.
//!
//! Larrivée (1988) and Laskowski's "tri-optimal" map (1991), as in Snyder, *Flattening the Earth*
//! (1993), chapter 4.

use crate::math::{Lanes, sin_cos, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn larrivee(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    vectorised(Larrivee(Outline::of(frame)))
}

struct Larrivee(Outline);

impl LaneProjection for Larrivee {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let (_, cos) = sin_cos_in_quadrant(latitude);
        let half_cos = cos.madd(0.5, 0.5).sqrt();
        (
            longitude * cos.sqrt().madd(0.5, 0.5),
            latitude / (half_cos * sin_cos(longitude * (1.0 / 6.0)).1),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        self.0
            .invert(self, (x, y), (x * 1.1, (y * 0.8).limited_to(-1.5, 1.5)))
    }
}

pub(super) fn laskowski(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    vectorised(Laskowski(Outline::of(frame)))
}

struct Laskowski(Outline);

impl LaneProjection for Laskowski {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let (l2, p2) = (longitude * longitude, latitude * latitude);
        let x = p2.madd(
            l2.madd(-0.0143059, p2.madd(-0.0547009, -0.119161)),
            0.975534,
        );
        let on_meridian = p2.madd(p2.madd(-0.0491032, 0.0998909), 1.00384);
        let y = l2.madd(
            l2.madd(0.000199025, p2.madd(-0.02855, 0.0802894)),
            on_meridian,
        );
        (longitude * x, latitude * y)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        self.0
            .invert(self, (x, y), (x, (y * 0.8).limited_to(-1.3, 1.3)))
    }
}
