//! Projections whose formulas run on vector lanes.

use super::{Built, Frame, Mapped, Projection};
use crate::error::PointError;
use crate::geodesy::block::{Block, LaneMap};
use crate::math::Lanes;

/// A projection that is generic over the lane type. Both formulas must be `#[inline(always)]`.
///
/// A point fails by getting NaN in either coordinate (`Lanes::only_if`). Lanes that have failed
/// before may hold anything, and no loop may wait for them.
pub(super) trait LaneProjection: Send + Sync + 'static {
    /// What NaN from `forward` means.
    const FORWARD_FAILURE: PointError = PointError::OutsideDomain;
    /// What NaN from `inverse` means.
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L);

    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L);
}

/// The last line of a lane projection's constructor.
pub(super) fn vectorised(projection: impl LaneProjection) -> Built {
    Ok(Box::new(Vectorised(projection)))
}

struct Vectorised<P>(P);

impl<P: LaneProjection> Projection for Vectorised<P> {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        finite(self.0.forward(longitude, latitude)).ok_or(P::FORWARD_FAILURE)
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        finite(self.0.inverse(x, y)).ok_or(P::INVERSE_FAILURE)
    }

    fn forward_block(&self, frame: &Frame, block: &mut Block) {
        block.apply(&Forward(&self.0, frame));
    }

    fn inverse_block(&self, frame: &Frame, block: &mut Block) {
        block.apply(&Inverse(&self.0, frame));
    }
}

fn finite(point: (f64, f64)) -> Option<(f64, f64)> {
    (point.0.is_finite() && point.1.is_finite()).then_some(point)
}

struct Forward<'a, P>(&'a P, &'a Frame);

impl<P: LaneProjection> LaneMap for Forward<'_, P> {
    #[inline(always)]
    fn map<L: Lanes>(&self, [longitude, latitude, height]: [L; 3]) -> [L; 3] {
        let Self(projection, frame) = self;
        let (longitude, latitude) = frame.enter_globe(longitude, latitude);
        let (x, y) = projection.forward(longitude, latitude);
        let (easting, northing) = frame.leave_plane(x, y);
        [easting.only_if(longitude.finite()), northing, height]
    }

    fn diagnose(&self, [longitude, latitude, _]: [f64; 3]) -> PointError {
        match finite(self.1.enter_globe(longitude, latitude)) {
            Some(_) => P::FORWARD_FAILURE,
            None => PointError::OutOfRange,
        }
    }
}

struct Inverse<'a, P>(&'a P, &'a Frame);

impl<P: LaneProjection> LaneMap for Inverse<'_, P> {
    #[inline(always)]
    fn map<L: Lanes>(&self, [easting, northing, height]: [L; 3]) -> [L; 3] {
        let Self(projection, frame) = self;
        let (x, y) = frame.enter_plane(easting, northing);
        let (longitude, latitude) = projection.inverse(x, y);
        let (longitude, latitude) = frame.leave_globe(longitude, latitude);
        // No map reaches this far, and `sin_cos` would make up an answer.
        let on_a_map = (x.abs() + y.abs()).below(1e12);
        [longitude.only_if(on_a_map), latitude, height]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        P::INVERSE_FAILURE
    }
}
