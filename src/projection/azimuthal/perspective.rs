//! `nsper` and `tpers`: the globe as a camera above it sees it, looking down or tilted.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 23.

use super::radial::{Azimuthal, RadialLaw};
use crate::error::{Code, Error, PointError};
use crate::geodesy::direction::Turn;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build_vertical(parameters: &Parameters, frame: &mut Frame) -> Built {
    let height = read_height(parameters, frame)?;
    Ok(Box::new(Azimuthal::new(frame, Vertical { height })))
}

pub(super) fn build_tilted(parameters: &Parameters, frame: &mut Frame) -> Built {
    let height = read_height(parameters, frame)?;
    Ok(Box::new(Tilted {
        vertical: Azimuthal::new(frame, Vertical { height }),
        height,
        tilt: Turn::new(parameters.angle("tilt")?.unwrap_or(0.0)),
        azimuth: Turn::new(parameters.angle("azi")?.unwrap_or(0.0)),
    }))
}

/// `h`, in units of the major axis.
pub(super) fn read_height(parameters: &Parameters, frame: &Frame) -> Result<f64, Error> {
    match parameters.number("h")? {
        Some(height) if height > 0.0 => Ok(height / frame.ellipsoid.a),
        _ => Err(parameters.error("h", Code::BadHeight)),
    }
}

/// The picture's plane touches the globe below the camera.
struct Vertical {
    height: f64,
}

impl RadialLaw for Vertical {
    fn max_distance(&self) -> f64 {
        (self.height * (2.0 + self.height)).sqrt().atan()
    }

    fn radius(&self, distance: f64) -> f64 {
        let depth = 2.0 * (0.5 * distance).sin().powi(2);
        self.height * distance.sin() / (self.height + depth)
    }

    /// The law of sines, in the triangle of the camera, the place and the globe's centre.
    fn distance(&self, radius: f64) -> f64 {
        let from_nadir = radius.atan2(self.height);
        ((1.0 + self.height) * from_nadir.sin()).min(1.0).asin() - from_nadir
    }
}

/// Equations 23-5 to 23-7 and their inverse.
struct Tilted {
    vertical: Azimuthal<Vertical>,
    height: f64,
    tilt: Turn,
    azimuth: Turn,
}

/// What lies behind the camera would show upside down.
fn in_front(depth: f64) -> Result<f64, PointError> {
    if depth > 1e-7 {
        Ok(depth)
    } else {
        Err(PointError::OutsideDomain)
    }
}

impl Projection for Tilted {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let (x, y) = self.vertical.forward(longitude, latitude)?;
        let (ahead, right) = self.azimuth.apply(y, x);
        let depth = in_front(self.tilt.cos + self.tilt.sin * ahead / self.height)?;
        Ok((right * self.tilt.cos / depth, ahead / depth))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let magnification = (1.0 - self.tilt.sin * y / self.height).recip();
        let depth = in_front(self.tilt.cos * magnification)?;
        let (y, x) = self.azimuth.reversed().apply(y * depth, x * magnification);
        self.vertical.inverse(x, y)
    }
}
