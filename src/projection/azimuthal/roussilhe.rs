//! `rouss`: Roussilhe's stereographic projection, a series about its origin.
//!
//! Roussilhe, *Emploi des coordonnées rectangulaires stéréographiques* (1922), with the terms to
//! the fifth order that Evenden's *libproj4* manual gives.

use std::f64::consts::FRAC_PI_6;

use crate::error::{Code, PointError};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::polynomial;
use crate::parameters::Parameters;
use crate::projection::numerical::Outline;
use crate::projection::{Built, Frame, Mapped, Projection};

/// From the origin, in longitude and in latitude. Further out the series folds over.
const REACH: f64 = FRAC_PI_6;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let (ellipsoid, origin) = (frame.ellipsoid, Latitude::new(frame.origin_latitude));
    if origin.is_pole() {
        return Err(parameters.error("lat_0", Code::BadCentreOrAzimuth));
    }
    let w_squared = ellipsoid.w_squared(origin.sin);
    let tangent = origin.sin / origin.cos;
    // The curvature of the origin's parallel on its cone, and the Gaussian curvature there.
    let bend = tangent * w_squared.sqrt();
    let k = w_squared * w_squared / (1.0 - ellipsoid.e2);
    let (t2, e2_sin2) = (tangent * tangent, 1.0 - w_squared);
    let fifth = |coefficients: [f64; 3]| k * k * polynomial(t2, &coefficients);

    let arc = MeridianArc::new(&ellipsoid);
    Ok(Box::new(Roussilhe {
        ellipsoid,
        origin_latitude: origin.angle,
        // The series is one in the distance times tan φ₀.
        latitude_reach: REACH.min(0.5 / tangent.abs()),
        origin_arc: arc.length(origin),
        arc,
        scale: frame.scale_factor,
        east: [
            [1.0, 0.0, k / 4.0, 0.0, k * k / 24.0, 0.0],
            [
                k * (1.0 - 2.0 * t2 + 2.0 * e2_sin2) / 12.0,
                -k * bend * (1.0 + 4.0 * t2) / 12.0,
                fifth([1.0, -11.0, -12.0]) / 24.0,
                0.0,
                0.0,
                0.0,
            ],
            [fifth([2.0, -11.0, 2.0]) / 240.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        ],
        north: [
            [0.0, 1.0, 0.0, k / 12.0, 0.0, k * k / 120.0],
            [
                bend / 2.0,
                k * (1.0 + 2.0 * t2 - 2.0 * e2_sin2) / 4.0,
                k * bend * (5.0 + 4.0 * t2) / 8.0,
                fifth([5.0, 19.0, 12.0]) / 24.0,
                0.0,
                0.0,
            ],
            [
                k * bend * (2.0 - t2) / 24.0,
                fifth([2.0, 5.0, -6.0]) / 48.0,
                0.0,
                0.0,
                0.0,
                0.0,
            ],
        ],
    }))
}

/// Row i, column j multiplies p²ⁱ sʲ, for the arcs p along the parallel and s along the meridian.
type Series = [[f64; 6]; 3];

struct Roussilhe {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
    origin_latitude: f64,
    latitude_reach: f64,
    origin_arc: f64,
    scale: f64,
    /// For x / p.
    east: Series,
    north: Series,
}

impl Projection for Roussilhe {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        if longitude.abs() > REACH || (latitude - self.origin_latitude).abs() > self.latitude_reach
        {
            return Err(PointError::OutsideDomain);
        }
        let latitude = Latitude::new(latitude);
        let along_meridian = self.arc.length(latitude) - self.origin_arc;
        let along_parallel = longitude * latitude.parallel_radius(&self.ellipsoid);
        let sum = |series: &Series| {
            let rows = series.each_ref().map(|row| polynomial(along_meridian, row));
            self.scale * polynomial(along_parallel * along_parallel, &rows)
        };
        Ok((along_parallel * sum(&self.east), sum(&self.north)))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let forward = |longitude, latitude| self.forward(longitude, latitude);
        let outline = Outline::GLOBE.within(REACH);
        outline.invert(&forward, (x, y), (0.0, self.origin_latitude))
    }
}
