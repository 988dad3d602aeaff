//! `labrd`: Laborde's oblique conformal projection of Madagascar.
//!
//! Laborde, *La nouvelle projection du Service Géographique de Madagascar* (1928), in the form of
//! Evenden's *libproj4* manual: the transverse Mercator of Gauss's sphere, as a series to the fifth
//! power of the longitude, and then a complex cubic that turns the line of least distortion.

use std::f64::consts::FRAC_PI_4;

use crate::error::PointError;
use crate::geodesy::conformal_sphere::ConformalSphere;
use crate::geodesy::latitude::Latitude;
use crate::math::polynomial;
use crate::parameters::Parameters;
use crate::projection::numerical::Outline;
use crate::projection::{Built, Frame, Mapped, Projection};

/// From the origin, in longitude and in latitude. Further out the series and the cubic fold over.
const REACH: f64 = FRAC_PI_4;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let sphere = ConformalSphere::gaussian(&frame.ellipsoid, frame.origin_latitude, false);
    let (sin, cos) = (2.0 * parameters.angle("azi")?.unwrap_or(0.0)).sin_cos();
    Ok(Box::new(Laborde {
        origin_latitude: sphere.origin.sin.atan2(sphere.origin.cos),
        radius: frame.scale_factor * sphere.radius,
        cubic: ((1.0 - cos) / 12.0, sin / 12.0),
        sphere,
    }))
}

struct Laborde {
    sphere: ConformalSphere,
    /// On the sphere.
    origin_latitude: f64,
    radius: f64,
    /// The real and imaginary part of the factor of (north + i east)³.
    cubic: (f64, f64),
}

impl Projection for Laborde {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let latitude = self.sphere.isometric(Latitude::new(latitude)).sinh().atan();
        let from_origin = latitude - self.origin_latitude;
        if longitude.abs().max(from_origin.abs()) > REACH {
            return Err(PointError::OutsideDomain);
        }
        let longitude = longitude * self.sphere.longitude_ratio;
        let (sin, cos) = latitude.sin_cos();
        let (sin2, cos2, square) = (sin * sin, cos * cos, longitude * longitude);
        let fifth_order = (5.0 * cos2 * cos2 + sin2 * (sin2 - 18.0 * cos2)) / 120.0;
        let east = longitude * cos * polynomial(square, &[1.0, (cos2 - sin2) / 6.0, fifth_order]);
        let north = from_origin + square * sin * cos * (0.5 + square * (5.0 * cos2 - sin2) / 24.0);

        let cube_north = north * (north * north - 3.0 * east * east);
        let cube_east = east * (3.0 * north * north - east * east);
        let (real, imaginary) = self.cubic;
        Ok((
            self.radius * (east + real * cube_east + imaginary * cube_north),
            self.radius * (north + real * cube_north - imaginary * cube_east),
        ))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let forward = |longitude, latitude| self.forward(longitude, latitude);
        let outline = Outline::GLOBE.within(REACH);
        outline.invert(&forward, (x, y), (0.0, self.origin_latitude))
    }
}
