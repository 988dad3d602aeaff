//! `cc`, `gall`, `mill`, `comill` and `patterson`: cylinders that keep neither angles nor areas.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989); Patterson, Šavrič and Jenny,
//! "Introducing the Patterson Cylindrical Projection", Cartographic Perspectives 78 (2014); Jenny,
//! Šavrič and Patterson, "A compromise aspect-adaptive cylindrical projection", IJGIS 29 (2015).

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use super::normal::unrolled_longitude;
use crate::error::PointError;
use crate::math::polynomial;
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, rising_root_by_secants};
use crate::projection::{Built, Frame, Mapped, Projection};

/// The perspective from the globe's centre, which cannot show the poles.
pub(super) fn build_central(_: &Parameters, frame: &mut Frame) -> Built {
    let cylinder = Compromise {
        max_latitude: FRAC_PI_2 - 1e-7,
        ..Compromise::new(f64::tan, f64::atan)
    };
    cylinder.on_sphere(frame)
}

/// The stereographic perspective onto a cylinder that cuts the globe at 45°.
pub(super) fn build_gall(_: &Parameters, frame: &mut Frame) -> Built {
    const EYE_TO_CYLINDER: f64 = 1.0 + FRAC_1_SQRT_2;
    let cylinder = Compromise {
        radius: FRAC_1_SQRT_2,
        ..Compromise::new(
            |latitude| EYE_TO_CYLINDER * (0.5 * latitude).tan(),
            |y| 2.0 * (y / EYE_TO_CYLINDER).atan(),
        )
    };
    cylinder.on_sphere(frame)
}

/// Mercator's spacing for four fifths of the latitude.
pub(super) fn build_miller(_: &Parameters, frame: &mut Frame) -> Built {
    Compromise::new(
        |latitude| (0.8 * latitude).tan().asinh() / 0.8,
        |y| (0.8 * y).sinh().atan() / 0.8,
    )
    .on_sphere(frame)
}

pub(super) fn build_compact_miller(_: &Parameters, frame: &mut Frame) -> Built {
    fn northing(latitude: f64) -> f64 {
        latitude * polynomial(latitude * latitude, &[0.9902, 0.1604, -0.03054])
    }
    Compromise::new(northing, |y| latitude_at(northing, y)).on_sphere(frame)
}

pub(super) fn build_patterson(_: &Parameters, frame: &mut Frame) -> Built {
    fn northing(latitude: f64) -> f64 {
        let coefficients = [1.0148, 0.0, 0.23185, -0.14499, 0.02406];
        latitude * polynomial(latitude * latitude, &coefficients)
    }
    Compromise::new(northing, |y| latitude_at(northing, y)).on_sphere(frame)
}

fn latitude_at(northing: fn(f64) -> f64, y: f64) -> f64 {
    let miss = |latitude| northing(latitude) - y;
    rising_root_by_secants(&miss, [-FRAC_PI_2, FRAC_PI_2], y)
}

struct Compromise {
    radius: f64,
    max_latitude: f64,
    northing: fn(f64) -> f64,
    latitude: fn(f64) -> f64,
}

impl Compromise {
    fn new(northing: fn(f64) -> f64, latitude: fn(f64) -> f64) -> Self {
        Self {
            radius: 1.0,
            max_latitude: FRAC_PI_2,
            northing,
            latitude,
        }
    }

    fn on_sphere(self, frame: &mut Frame) -> Built {
        frame.use_sphere();
        Ok(Box::new(self))
    }
}

impl Projection for Compromise {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        if latitude.abs() > self.max_latitude {
            return Err(PointError::OutsideDomain);
        }
        Ok((self.radius * longitude, (self.northing)(latitude)))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let top = (self.northing)(self.max_latitude);
        if y.abs() > top + OUTLINE_TOLERANCE {
            return Err(PointError::OutsideDomain);
        }
        let latitude = (self.latitude)(y.clamp(-top, top));
        Ok((unrolled_longitude(x / self.radius), latitude))
    }
}
