//! `bonne`: Bonne's equal-area pseudoconic projection, and Werner's for `lat_1=90`.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 19.

use std::f64::consts::FRAC_PI_2;

use super::cone::{SAME_LATITUDE, read_parallel};
use crate::error::Code;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::parameters::Parameters;
use crate::projection::numerical::Outline;
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let parallel = read_parallel(parameters, "lat_1")?;
    if parallel.angle.abs() < SAME_LATITUDE {
        return Err(parameters.error("lat_1", Code::ParallelAtEquator));
    }
    let arc = MeridianArc::new(&frame.ellipsoid);
    Ok(Box::new(Bonne {
        ellipsoid: frame.ellipsoid,
        origin_arc: arc.length(parallel),
        arc,
        apex: parallel.parallel_radius(&frame.ellipsoid) / parallel.sin,
        outline: Outline::of(frame),
    }))
}

/// The parallels are true to scale, and concentric about the apex of the cone that touches `lat_1`.
struct Bonne {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
    origin_arc: f64,
    /// Its northing. Like all radii here, it is negative in the south.
    apex: f64,
    outline: Outline,
}

impl Projection for Bonne {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let latitude = Latitude::new(latitude);
        let northing = self.arc.length(latitude) - self.origin_arc;
        if latitude.is_pole() {
            return Ok((0.0, northing));
        }
        let radius = self.apex - northing;
        let angle = longitude * latitude.parallel_radius(&self.ellipsoid) / radius;
        let (sin, cos) = (0.5 * angle).sin_cos();
        let chord = 2.0 * radius * sin;
        Ok((chord * cos, northing + chord * sin))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let side = self.apex.signum();
        let radius = side * x.hypot(self.apex - y);
        let angle = (side * x).atan2(side * (self.apex - y));
        let northing = y - 2.0 * radius * (0.5 * angle).sin().powi(2);
        let footpoint = self.arc.footpoint_latitude(self.origin_arc + northing);
        let latitude = Latitude::new(footpoint.angle.clamp(-FRAC_PI_2, FRAC_PI_2));
        let longitude = radius * angle / latitude.parallel_radius(&self.ellipsoid);
        let forward = |longitude, latitude| self.forward(longitude, latitude);
        self.outline
            .confirm(&forward, (x, y), (longitude, latitude.angle))
    }
}
