//! Map projections: one file for each projection or close family, and one registry.
//!
//! A projection works on an ellipsoid with major axis 1, with longitudes counted from its central
//! meridian, and applies its own scale factor. Its [`Frame`] does the rest.

mod azimuthal;
mod conic;
mod cylindrical;
pub(crate) mod distortion;
mod frame;
#[cfg(test)]
mod manual;
mod numerical;
mod pseudocylindrical;
pub(crate) mod registry;
mod special;
mod vectorised;
mod world;

pub(crate) use frame::Frame;
use vectorised::{LaneProjection, vectorised};

use crate::error::{Error, PointError};
use crate::geodesy::block::Block;
use crate::parameters::Parameters;

/// Easting and northing, or longitude and latitude.
pub(crate) type Mapped = Result<(f64, f64), PointError>;

/// What a constructor returns.
type Built = Result<Box<dyn Projection>, Error>;

/// Reads a projection's own parameters. It may change the frame, as UTM sets its false origin.
type Constructor = fn(&Parameters, &mut Frame) -> Built;

/// A projection, point by point. Those that users run in bulk implement [`LaneProjection`].
///
/// The arguments are finite, and a latitude lies within ±π/2. A result that is not finite counts
/// as a failure.
pub(crate) trait Projection: Send + Sync {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped;

    fn inverse(&self, x: f64, y: f64) -> Mapped;

    /// False if the map is not one-to-one, so that `inverse` always fails.
    fn has_inverse(&self) -> bool {
        true
    }

    /// Whether the block methods read or change the third coordinate.
    fn uses_height(&self) -> bool {
        false
    }

    /// From longitude and latitude to the frame's plane coordinates.
    fn forward_block(&self, frame: &Frame, block: &mut Block) {
        frame.forward_each(block, &|longitude, latitude| {
            self.forward(longitude, latitude)
        });
    }

    fn inverse_block(&self, frame: &Frame, block: &mut Block) {
        frame.inverse_each(block, &|x, y| self.inverse(x, y));
    }
}
