//! Maps that were drawn by eye, and then fitted with polynomials.
//!
//! Šavrič, Jenny, Patterson, Petrovič and Hurni, "A polynomial equation for the Natural Earth
//! projection" (2011); Šavrič, Patterson and Jenny, "The Natural Earth II world map projection"
//! (2015) and "The Equal Earth map projection" (2018).

use std::f64::consts::FRAC_PI_3;

use super::auxiliary::Auxiliary;
use super::parallels::{Formulas, Northing, Parallels, spherical, with_parallels};
use crate::geodesy::authalic::AuthalicLatitude;
use crate::geodesy::latitude::Latitude;
use crate::math::polynomial;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

/// Both series are in φ²; the northing's is multiplied by φ.
fn natural(frame: &mut Frame, spacing: [f64; 10], northing: [f64; 7]) -> Built {
    let northing = Northing::rising(move |angle| angle * polynomial(angle * angle, &northing));
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        polynomial(latitude * latitude, &spacing)
    })
}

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

pub(super) fn equal_earth(_: &Parameters, frame: &mut Frame) -> Built {
    const NORTHING: [f64; 5] = [1.340264, -0.081106, 0.0, 0.000893, 0.003796];
    let slope: [f64; 5] = std::array::from_fn(|k| (2 * k + 1) as f64 * NORTHING[k]);
    let pole_sine = FRAC_PI_3.sin();
    let on_sphere = Formulas::new(
        Auxiliary::sine(pole_sine),
        Northing::rising(|angle| angle * polynomial(angle * angle, &NORTHING)),
        move |angle| angle.cos() / (pole_sine * polynomial(angle * angle, &slope)),
    );
    let authalic = AuthalicLatitude::new(&frame.ellipsoid);
    with_parallels(frame, OnAuthalicSphere(authalic, on_sphere))
}

/// An equal-area map of the sphere, carried over to the ellipsoid.
struct OnAuthalicSphere(AuthalicLatitude, Formulas);

impl Parallels for OnAuthalicSphere {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        let Self(sphere, parallels) = self;
        let radius = sphere.radius_squared().sqrt();
        let (spacing, y) = parallels.at_latitude(sphere.of(Latitude::new(latitude)).angle);
        (spacing * radius, y * radius)
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        let Self(sphere, parallels) = self;
        let radius = sphere.radius_squared().sqrt();
        let (spacing, authalic) = parallels.at_northing(y / radius);
        let latitude = sphere.geodetic(authalic.sin(), authalic.cos());
        (spacing * radius, latitude)
    }
}
