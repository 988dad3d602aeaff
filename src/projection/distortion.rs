//! Scale factors and Tissot's indicatrix, from numerical derivatives.
//!
//! Snyder, "Map Projections: A Working Manual" (1987), chapter 4.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Frame, Projection};
use crate::error::PointError;
use crate::geodesy::block::Mapped;

/// In radians. It balances truncation against rounding, at about ten digits.
pub(crate) const DEFAULT_STEP: f64 = 1e-5;
/// Axes that agree this closely differ by the error of the derivatives alone.
const CONFORMAL_TOLERANCE: f64 = 1e-9;
/// Where one half of a difference is this much longer than the other, it spans a cut in the map.
const CUT_RATIO: f64 = 100.0;

/// Angles are radians.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Distortion {
    /// ∂x/∂λ and ∂y/∂λ, with the major axis as the unit
    pub(crate) by_longitude: [f64; 2],
    /// ∂x/∂φ and ∂y/∂φ
    pub(crate) by_latitude: [f64; 2],
    /// h
    pub(crate) meridian_scale: f64,
    /// k
    pub(crate) parallel_scale: f64,
    /// s, negative on a mirrored map
    pub(crate) areal_scale: f64,
    /// ω, the greatest change of an angle
    pub(crate) angular_distortion: f64,
    /// θ′, between the images of meridian and parallel
    pub(crate) graticule_angle: f64,
    /// Meridiankonvergenz: from true north clockwise to grid north
    pub(crate) convergence: f64,
    /// a and b, the greatest and the least scale
    pub(crate) tissot_axes: [f64; 2],
}

impl Distortion {
    pub(crate) fn at(
        projection: &dyn Projection,
        frame: &Frame,
        [longitude, latitude]: [f64; 2],
        step: f64,
    ) -> Result<Self, PointError> {
        let (mut longitude, latitude) = frame.enter_globe(longitude, latitude);
        if longitude.is_nan() || step >= FRAC_PI_2 {
            return Err(PointError::OutOfRange);
        }
        // The differences must stay on the map.
        let latitude = latitude.clamp(step - FRAC_PI_2, FRAC_PI_2 - step);
        if !frame.overrange {
            longitude = longitude.clamp(step - PI, PI - step);
        }
        let by_longitude = derivative(step, |h| projection.forward(longitude + h, latitude))?;
        let by_latitude = derivative(step, |h| {
            projection.forward(longitude, (latitude + h).clamp(-FRAC_PI_2, FRAC_PI_2))
        })?;

        // The images of a unit step to the east and to the north, (4-20) and (4-21).
        let w_squared = frame.ellipsoid.w_squared(latitude.sin());
        let parallel_radius = latitude.cos() / w_squared.sqrt();
        let meridian_radius = (1.0 - frame.ellipsoid.e2) / w_squared.powf(1.5);
        let [east_x, east_y] = by_longitude.map(|slope| slope / parallel_radius);
        let [north_x, north_y] = by_latitude.map(|slope| slope / meridian_radius);

        // (4-12) and (4-13), as sums of squares that do not cancel on a conformal map.
        let turning = (east_x + north_y).hypot(east_y - north_x);
        let mirroring = (east_x - north_y).hypot(east_y + north_x);
        let (sum, mut difference) = (turning.max(mirroring), turning.min(mirroring));
        if difference < CONFORMAL_TOLERANCE * sum {
            difference = 0.0;
        }
        let areal_scale = east_x * north_y - east_y * north_x;
        Ok(Self {
            by_longitude,
            by_latitude,
            meridian_scale: north_x.hypot(north_y),
            parallel_scale: east_x.hypot(east_y),
            areal_scale,
            angular_distortion: 2.0 * (difference / sum).asin(),
            graticule_angle: areal_scale.atan2((east_x * north_x + east_y * north_y).abs()),
            convergence: -north_x.atan2(north_y),
            tissot_axes: [(sum + difference) / 2.0, (sum - difference) / 2.0],
        })
    }
}

/// The central difference of a curve at 0.
fn derivative(step: f64, curve: impl Fn(f64) -> Mapped) -> Result<[f64; 2], PointError> {
    let (before, middle, after) = (curve(-step)?, curve(0.0)?, curve(step)?);
    let [first, second] = [before, after].map(|(x, y)| (x - middle.0).hypot(y - middle.1));
    // False for a value that is not finite, too.
    if first < CUT_RATIO * second && second < CUT_RATIO * first {
        Ok([after.0 - before.0, after.1 - before.1].map(|change| change / (2.0 * step)))
    } else {
        Err(PointError::OutsideDomain)
    }
}
