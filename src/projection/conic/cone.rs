//! What all conic projections share: parallels are arcs about an apex, meridians are its rays.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), equations 14-1, 14-2, 14-10 and 14-11. Here
//! radii are positive in both hemispheres.

use std::f64::consts::PI;

use crate::error::{Code, Error};
use crate::geodesy::angle::{MAX_LATITUDE, ROUNDING_SLACK};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, atan2, sin_cos};
use crate::parameters::Parameters;
use crate::projection::Frame;
use crate::projection::outline::{OUTLINE_TOLERANCE, within_edges};

/// Standard parallels that are nearer to each other than this count as one.
pub(super) const SAME_LATITUDE: f64 = 1e-10;

#[derive(Clone, Copy)]
pub(super) struct Cone {
    /// The size of the cone constant n: the angle at the apex for each radian of longitude.
    opening: f64,
    reciprocal_opening: f64,
    /// 1 if the apex lies north, -1 if south.
    pub(super) side: f64,
    origin_radius: f64,
    max_longitude: f64,
}

impl Cone {
    pub(super) fn new(frame: &Frame, constant: f64, origin_radius: f64) -> Self {
        let opening = constant.abs();
        Self {
            opening,
            reciprocal_opening: opening.recip(),
            side: constant.signum(),
            // What rounding leaves of the way from a pole to the apex would spoil the symmetry.
            origin_radius: if origin_radius.abs() < 1e-15 {
                0.0
            } else {
                origin_radius
            },
            // With a constant above 1, the map's two ends would overlap.
            max_longitude: frame.unless_lenient(frame.max_longitude() / opening.max(1.0)),
        }
    }

    #[inline(always)]
    pub(super) fn place<L: Lanes>(&self, longitude: L, radius: L) -> (L, L) {
        let (sin, cos) = sin_cos(longitude * self.opening);
        let on_map = longitude.abs().at_most(self.max_longitude + ROUNDING_SLACK);
        (
            (radius * sin).only_if(on_map),
            (-radius).madd(cos, self.origin_radius) * self.side,
        )
    }

    /// The longitude, NaN in the gap of the unrolled cone, and the square of the radius.
    #[inline(always)]
    pub(super) fn locate<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let from_apex = y.madd(-self.side, self.origin_radius);
        let radius_squared = x.norm_squared(from_apex);
        let longitude = atan2(x, from_apex) * self.reciprocal_opening;
        // Behind the apex, the way to an edge is shorter than the arc.
        let is_apex = radius_squared.at_most(OUTLINE_TOLERANCE * OUTLINE_TOLERANCE);
        let scale_squared = L::select(is_apex, 0.0, radius_squared * (self.opening * self.opening));
        (
            within_edges(longitude, self.max_longitude, scale_squared),
            radius_squared,
        )
    }
}

/// A latitude among the parameters; 0 if it is absent.
pub(super) fn read_parallel(parameters: &Parameters, key: &str) -> Result<Latitude<f64>, Error> {
    let latitude = parameters.angle(key)?.unwrap_or(0.0);
    if latitude.abs() > MAX_LATITUDE {
        return Err(parameters.error(key, Code::OutOfRange));
    }
    Ok(Latitude::new(latitude.clamp(-PI / 2.0, PI / 2.0)))
}

/// Two parallels that are not opposite, and so span a cone.
pub(super) struct StandardParallels {
    pub(super) first: Latitude<f64>,
    pub(super) second: Latitude<f64>,
}

impl StandardParallels {
    pub(super) fn new(
        parameters: &Parameters,
        first: Latitude<f64>,
        second: Latitude<f64>,
    ) -> Result<Self, Error> {
        if (first.angle + second.angle).abs() < SAME_LATITUDE {
            return Err(parameters.error("lat_1", Code::OppositeParallels));
        }
        Ok(Self { first, second })
    }

    pub(super) fn read(parameters: &Parameters) -> Result<Self, Error> {
        let first = read_parallel(parameters, "lat_1")?;
        Self::new(parameters, first, read_parallel(parameters, "lat_2")?)
    }

    pub(super) fn is_tangent(&self) -> bool {
        (self.first.angle - self.second.angle).abs() < SAME_LATITUDE
    }

    /// The cone constant: how much `size` falls between the parallels, over how much `height` rises.
    pub(super) fn cone_constant(
        &self,
        size: impl Fn(Latitude<f64>) -> f64,
        height: impl Fn(Latitude<f64>) -> f64,
    ) -> f64 {
        let Self { first, second } = *self;
        // Nearer than this, the differences lose more digits than the tangent cone does.
        if (first.angle - second.angle).abs() < 1e-6 {
            (0.5 * (first.angle + second.angle)).sin()
        } else {
            (size(first) - size(second)) / (height(second) - height(first))
        }
    }
}

/// `lat_1` and `lat_2`, for projections that need both, different and not opposite.
pub(super) fn read_distinct_parallels(parameters: &Parameters) -> Result<[f64; 2], Error> {
    if let Some(key) = ["lat_1", "lat_2"].iter().find(|key| !parameters.has(key)) {
        return Err(parameters.error(key, Code::NeedsTwoParallels));
    }
    let first = read_parallel(parameters, "lat_1")?.angle;
    let second = read_parallel(parameters, "lat_2")?.angle;
    if (first.abs() - second.abs()).abs() < 2.0 * SAME_LATITUDE {
        return Err(parameters.error("lat_2", Code::EqualParallels));
    }
    Ok([first, second])
}
