//! `nsper` and `tpers`: the globe as a camera above it sees it, looking down or tilted.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 23.

use super::radial::{Azimuthal, RadialLaw};
use crate::error::{Code, Error, PointError};
use crate::geodesy::direction::{Direction, Turn};
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build_vertical(parameters: &Parameters, frame: &mut Frame) -> Built {
    let height = read_height(parameters, frame)?;
    vectorised(Azimuthal::new(frame, Vertical { height }))
}

pub(super) fn build_tilted(parameters: &Parameters, frame: &mut Frame) -> Built {
    let height = read_height(parameters, frame)?;
    vectorised(Tilted {
        vertical: Azimuthal::new(frame, Vertical { height }),
        height,
        min_depth: if frame.lenient { f64::MIN } else { 1e-7 },
        tilt: Turn::new(parameters.angle("tilt")?.unwrap_or(0.0)),
        azimuth: Turn::new(parameters.angle("azi")?.unwrap_or(0.0)),
    })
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

    #[inline(always)]
    fn scale<L: Lanes>(&self, place: Direction<L>) -> L {
        L::from(self.height) / (-place.out + 1.0 + self.height)
    }

    /// Where the ray from the camera first meets the globe.
    #[inline(always)]
    fn elevation<L: Lanes>(&self, radius_squared: L) -> (L, L) {
        let (height, orbit) = (self.height, 1.0 + self.height);
        let root = radius_squared
            .madd(-height * (2.0 + height), height * height)
            .not_below(0.0)
            .sqrt();
        (
            radius_squared.madd(orbit, root * height),
            -root + height * orbit,
        )
    }
}

/// Equations 23-5 to 23-7 and their inverse.
struct Tilted {
    vertical: Azimuthal<Vertical>,
    height: f64,
    tilt: Turn,
    azimuth: Turn,
    min_depth: f64,
}

impl Tilted {
    /// What lies behind the camera would show upside down.
    #[inline(always)]
    fn in_front<L: Lanes>(&self, depth: L) -> L {
        depth.only_if(depth.above(self.min_depth))
    }
}

impl LaneProjection for Tilted {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let (x, y) = self.vertical.forward(longitude, latitude);
        let (ahead, right) = self.azimuth.apply(y, x);
        let scale = self
            .in_front(ahead.madd(self.tilt.sin / self.height, self.tilt.cos))
            .recip();
        (right * self.tilt.cos * scale, ahead * scale)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let slope = self.tilt.sin / self.height;
        let magnification = y.madd(-slope, 1.0).recip();
        let depth = self.in_front(magnification * self.tilt.cos);
        // The tilt shrinks the far side of the picture, but not its rounding.
        let growth = magnification * magnification * x.abs().madd(slope.abs(), 1.0);
        let (y, x) = self.azimuth.reversed().apply(y * depth, x * magnification);
        self.vertical
            .place(x, y, growth.not_below(1.0) * OUTLINE_TOLERANCE)
    }
}
