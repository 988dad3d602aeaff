//! `natearth`, `natearth2` and `eqearth`: maps that were drawn by eye, and then fitted with
//! polynomials.
//!
//! Šavrič, Jenny, Patterson, Petrovič and Hurni, "A polynomial equation for the Natural Earth
//! projection" (2011); Šavrič, Patterson and Jenny, "The Natural Earth II world map projection"
//! (2015) and "The Equal Earth map projection" (2018).

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3};

use super::parallels::{Parallels, spherical, with_parallels};
use crate::geodesy::authalic::AuthalicLatitude;
use crate::geodesy::latitude::Latitude;
use crate::math::{Invertible, Lanes, OddPolynomial, Rising, polynomial, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

#[rustfmt::skip]
pub(super) fn natural_earth(_: &Parameters, frame: &mut Frame) -> Built {
    natural(
        frame,
        [0.8707, -0.131979, -0.013791, 0.0, 0.0, 0.003971, -0.001529, 0.0, 0.0, 0.0],
        [1.007226, 0.015085, 0.0, -0.044475, 0.028874, -0.005916, 0.0],
    )
}

#[rustfmt::skip]
pub(super) fn natural_earth_2(_: &Parameters, frame: &mut Frame) -> Built {
    natural(
        frame,
        [0.84719, -0.13063, 0.0, 0.0, 0.0, 0.0, -0.04515, 0.05494, -0.02326, 0.00331],
        [1.01183, 0.0, 0.0, 0.0, -0.02625, 0.01926, -0.00396],
    )
}

/// Both series are in φ²; the northing's is multiplied by φ.
fn natural(frame: &mut Frame, spacing: [f64; 10], northing: [f64; 7]) -> Built {
    let northing = Invertible::new(OddPolynomial::new(northing), FRAC_PI_2);
    spherical(frame, Natural { spacing, northing })
}

struct Natural {
    spacing: [f64; 10],
    northing: Invertible<OddPolynomial<7>>,
}

impl Parallels for Natural {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        (
            polynomial(latitude * latitude, &self.spacing),
            self.northing.value(latitude),
        )
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let latitude = self.northing.solve(y);
        (self.at_latitude(latitude).0, latitude)
    }
}

pub(super) fn equal_earth(_: &Parameters, frame: &mut Frame) -> Built {
    let northing = OddPolynomial::new([1.340264, -0.081106, 0.0, 0.000893, 0.003796]);
    let authalic = AuthalicLatitude::new(&frame.ellipsoid);
    let parallels = EqualEarth {
        radius: authalic.radius_squared().sqrt(),
        authalic,
        northing: Invertible::new(northing, FRAC_PI_3),
    };
    with_parallels(frame, parallels)
}

/// On the ellipsoid it is the map of the authalic sphere.
struct EqualEarth {
    authalic: AuthalicLatitude,
    radius: f64,
    /// In θ.
    northing: Invertible<OddPolynomial<5>>,
}

impl EqualEarth {
    /// sin θ at the pole.
    const POLE_SINE: f64 = 0.866_025_403_784_438_6;
}

impl Parallels for EqualEarth {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let authalic = self.authalic.of(Latitude::between_poles(latitude));
        let angle = Latitude::from_sine(authalic.sin * Self::POLE_SINE);
        let (y, slope) = self.northing.function.at(angle.angle);
        (
            angle.cos * (self.radius / Self::POLE_SINE) / slope,
            y * self.radius,
        )
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let angle = self.northing.solve(y * self.radius.recip());
        let ((sin, cos), (_, slope)) =
            (sin_cos_in_quadrant(angle), self.northing.function.at(angle));
        (
            cos * (self.radius / Self::POLE_SINE) / slope,
            self.authalic
                .geodetic_from_sine(sin * Self::POLE_SINE.recip()),
        )
    }
}
