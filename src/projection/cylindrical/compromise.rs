//! `cc`, `gall`, `mill`, `comill` and `patterson`: cylinders that keep neither angles nor areas.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989); Patterson, Šavrič and Jenny,
//! "Introducing the Patterson Cylindrical Projection", Cartographic Perspectives 78 (2014); Jenny,
//! Šavrič and Patterson, "A compromise aspect-adaptive cylindrical projection", IJGIS 29 (2015).

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use super::normal::{Parallels, cylinder};
use crate::geodesy::isometric::{gudermannian, on_sphere};
use crate::geodesy::latitude::Latitude;
use crate::math::{Invertible, Lanes, OddPolynomial, atan2};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

/// The perspective from the globe's centre, which cannot show the poles.
pub(super) fn build_central(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    cylinder(
        frame,
        1.0,
        Perspective {
            eye_to_cylinder: 1.0,
            rate: 1.0,
            max_latitude: FRAC_PI_2 - frame.infinity_clearance(),
        },
    )
}

/// The stereographic perspective onto a cylinder that cuts the globe at 45°.
pub(super) fn build_gall(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    cylinder(
        frame,
        FRAC_1_SQRT_2,
        Perspective {
            eye_to_cylinder: 1.0 + FRAC_1_SQRT_2,
            rate: 0.5,
            max_latitude: FRAC_PI_2,
        },
    )
}

struct Perspective {
    eye_to_cylinder: f64,
    /// The angle at the eye for each radian of latitude.
    rate: f64,
    max_latitude: f64,
}

impl Parallels for Perspective {
    #[inline(always)]
    fn northing<L: Lanes>(&self, latitude: L) -> L {
        let angle = Latitude::between_poles(latitude * self.rate);
        angle.sin * self.eye_to_cylinder / angle.cos
    }

    #[inline(always)]
    fn latitude<L: Lanes>(&self, northing: L) -> L {
        atan2(northing, self.eye_to_cylinder.into()) * self.rate.recip()
    }

    fn max_latitude(&self) -> f64 {
        self.max_latitude
    }
}

pub(super) fn build_miller(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    cylinder(frame, 1.0, Miller)
}

/// Mercator's spacing for four fifths of the latitude.
struct Miller;

impl Parallels for Miller {
    #[inline(always)]
    fn northing<L: Lanes>(&self, latitude: L) -> L {
        on_sphere(Latitude::between_poles(latitude * 0.8)) * 1.25
    }

    #[inline(always)]
    fn latitude<L: Lanes>(&self, northing: L) -> L {
        gudermannian(northing * 0.8) * 1.25
    }
}

pub(super) fn build_compact_miller(_: &Parameters, frame: &mut Frame) -> Built {
    fitted(frame, [0.9902, 0.1604, -0.03054, 0.0, 0.0])
}

pub(super) fn build_patterson(_: &Parameters, frame: &mut Frame) -> Built {
    fitted(frame, [1.0148, 0.0, 0.23185, -0.14499, 0.02406])
}

fn fitted(frame: &mut Frame, northing: [f64; 5]) -> Built {
    frame.use_sphere();
    cylinder(
        frame,
        1.0,
        Invertible::new(OddPolynomial::new(northing), FRAC_PI_2),
    )
}

impl Parallels for Invertible<OddPolynomial<5>> {
    #[inline(always)]
    fn northing<L: Lanes>(&self, latitude: L) -> L {
        self.value(latitude)
    }

    #[inline(always)]
    fn latitude<L: Lanes>(&self, northing: L) -> L {
        self.solve(northing)
    }
}
