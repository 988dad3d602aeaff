//! The usual ways from the latitude φ to the auxiliary angle θ, and back.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::parallels::sine;
use crate::geodesy::latitude::Latitude;
use crate::math::{Invertible, Lanes, Rising, asin, asin_below_one, sin_cos_in_quadrant};

/// sin θ = `factor` · sin(`rate` · φ)
#[derive(Clone, Copy)]
pub(super) struct SineLaw {
    pub(super) factor: f64,
    pub(super) rate: f64,
}

impl SineLaw {
    pub(super) fn new(factor: f64) -> Self {
        Self { factor, rate: 1.0 }
    }

    /// A factor above 1 leaves the highest latitudes without an angle.
    pub(super) fn max_latitude(self) -> f64 {
        if self.factor > 1.0 {
            self.factor.recip().asin()
        } else {
            FRAC_PI_2
        }
    }

    #[inline(always)]
    pub(super) fn angle<L: Lanes>(self, latitude: L) -> Latitude<L> {
        let scaled = Latitude::between_poles(latitude * self.rate);
        // The arcsine would lose half the digits at the poles.
        if self.factor == 1.0 {
            scaled
        } else {
            Latitude::from_sine(scaled.sin * self.factor)
        }
    }

    #[inline(always)]
    pub(super) fn latitude<L: Lanes>(self, angle: Latitude<L>) -> L {
        if self.factor == 1.0 {
            return angle.angle * self.rate.recip();
        }
        asin(sine(angle.sin * self.factor.recip())) * self.rate.recip()
    }
}

/// The equal-area condition: the zone from the equator to θ has the area `factor` · sin φ.
pub(super) struct Zone<F> {
    area: Invertible<F>,
    factor: f64,
}

impl<F: Rising> Zone<F> {
    /// The area rises at least up to θ = `bound`, or the map ends there.
    pub(super) fn new(area: F, factor: f64, bound: f64) -> Self {
        Self {
            area: Invertible::reaching(area, factor, bound),
            factor,
        }
    }

    pub(super) fn max_latitude(&self) -> f64 {
        match self.area.top / self.factor {
            sine if sine < 1.0 - 1e-14 => sine.asin(),
            _ => FRAC_PI_2,
        }
    }

    pub(super) fn area(&self) -> &F {
        &self.area.function
    }

    #[inline(always)]
    pub(super) fn angle<L: Lanes>(&self, latitude: L) -> L {
        self.area
            .solve(sin_cos_in_quadrant(latitude).0 * self.factor)
    }

    #[inline(always)]
    pub(super) fn latitude<L: Lanes>(&self, angle: L) -> L {
        asin(sine(self.sine_of_latitude(angle)))
    }

    #[inline(always)]
    pub(super) fn sine_of_latitude<L: Lanes>(&self, angle: L) -> L {
        self.area.value(angle) * self.factor.recip()
    }
}

/// The equal-area condition, with the area and the angle counted from the pole.
///
/// This is for equations whose root at the pole is multiple. Counted from the equator, they would
/// put the places around the pole up to 100 m wrong.
pub(super) struct Cap<F>(Invertible<F>);

impl<F: Rising> Cap<F> {
    /// `pole` is θ at the pole.
    pub(super) fn new(area: F, pole: f64) -> Self {
        Self(Invertible::new(area, pole))
    }

    #[inline(always)]
    pub(super) fn angle<L: Lanes>(&self, latitude: L) -> L {
        self.angle_of_part(polar_part(latitude), latitude)
    }

    /// θ, with the sign of `latitude`, where the cap is a part of the hemisphere.
    #[inline(always)]
    pub(super) fn angle_of_part<L: Lanes>(&self, part: L, latitude: L) -> L {
        let angle = -self.0.at_part(part) + self.0.limit;
        L::select(
            latitude.abs().above(0.0),
            angle.times_sign_of(latitude),
            latitude,
        )
    }

    #[inline(always)]
    pub(super) fn part<L: Lanes>(&self, angle: L) -> L {
        (self.0.value(-angle.abs() + self.0.limit) * self.0.top.recip()).not_below(0.0)
    }

    #[inline(always)]
    pub(super) fn latitude<L: Lanes>(&self, angle: L) -> L {
        latitude_of_part(self.part(angle), angle)
    }
}

/// 1 − sin |φ|, the part of the hemisphere that lies beyond a parallel.
#[inline(always)]
pub(super) fn polar_part<L: Lanes>(latitude: L) -> L {
    let (sin, _) = sin_cos_in_quadrant(latitude.abs().madd(-0.5, FRAC_PI_4));
    sin * sin * 2.0
}

/// The inverse of [`polar_part`], in the hemisphere of `side`, and 0 if that is.
#[inline(always)]
pub(super) fn latitude_of_part<L: Lanes>(part: L, side: L) -> L {
    let latitude = asin_below_one(-part + 1.0, part);
    L::select(side.abs().above(0.0), latitude.with_sign_of(side), side)
}
