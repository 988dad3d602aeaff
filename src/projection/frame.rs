//! What all projections share: the ellipsoid, the origin, the unit, and the checks of a point.

use std::f64::consts::FRAC_PI_2;

use super::Mapped;
use crate::error::PointError;
use crate::geodesy::angle::{MAX_LATITUDE, wrap_longitude};
use crate::geodesy::block::Block;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::math::Lanes;

/// PROJ.4's bound, which catches most degrees that were passed as radians.
pub(super) const MAX_LONGITUDE: f64 = 10.0;

/// Places a projection on the earth and in the plane. Angles are radians.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// The figure that the projection uses. The datum keeps its own.
    pub(crate) ellipsoid: Ellipsoid,
    /// `lon_0`
    pub(crate) central_meridian: f64,
    /// `lat_0`
    pub(crate) origin_latitude: f64,
    /// `k_0`
    pub(crate) scale_factor: f64,
    /// `x_0`, in metres
    pub(crate) false_easting: f64,
    /// `y_0`, in metres
    pub(crate) false_northing: f64,
    /// `to_meter`
    pub(crate) unit: f64,
    /// `over`: longitudes run on past ±180°.
    pub(crate) overrange: bool,
    /// PROJ.4's way: beyond a map's outline or a series' reach, a point gets the formula's value.
    #[allow(dead_code)]
    pub(crate) lenient: bool,
    /// Follows from the fields above, once the projection has had its say on them.
    pub(crate) plane: Plane,
}

/// From the unit ellipsoid to the system's own unit, with no division left for each point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Plane {
    scale: f64,
    reciprocal_scale: f64,
    origin: [f64; 2],
}

impl Frame {
    pub(super) fn settle(&mut self) {
        self.plane = Plane {
            scale: self.ellipsoid.a / self.unit,
            reciprocal_scale: self.unit / self.ellipsoid.a,
            origin: [
                self.false_easting / self.unit,
                self.false_northing / self.unit,
            ],
        };
    }

    /// For projections that exist on the sphere alone: they take the major axis as its radius.
    pub(super) fn use_sphere(&mut self) {
        self.ellipsoid = Ellipsoid::sphere(self.ellipsoid.a);
    }

    /// Geographic coordinates as a projection takes them. Out of range, the longitude is NaN.
    #[inline(always)]
    pub(super) fn enter_globe<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let valid = longitude.abs().at_most(MAX_LONGITUDE) & latitude.abs().at_most(MAX_LATITUDE);
        let longitude = self.wrapped(longitude - self.central_meridian);
        (
            longitude.only_if(valid),
            latitude.limited_to(-FRAC_PI_2, FRAC_PI_2),
        )
    }

    #[inline(always)]
    pub(super) fn leave_plane<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let Plane { scale, origin, .. } = self.plane;
        (x.madd(scale, origin[0]), y.madd(scale, origin[1]))
    }

    /// Plane coordinates as a projection takes them.
    #[inline(always)]
    pub(super) fn enter_plane<L: Lanes>(&self, easting: L, northing: L) -> (L, L) {
        let Plane {
            reciprocal_scale,
            origin,
            ..
        } = self.plane;
        (
            (easting - origin[0]) * reciprocal_scale,
            (northing - origin[1]) * reciprocal_scale,
        )
    }

    /// Beyond a pole, the latitude is NaN.
    #[inline(always)]
    pub(super) fn leave_globe<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let valid = latitude.abs().at_most(MAX_LATITUDE);
        (
            self.wrapped(longitude + self.central_meridian),
            latitude.limited_to(-FRAC_PI_2, FRAC_PI_2).only_if(valid),
        )
    }

    #[inline(always)]
    fn wrapped<L: Lanes>(&self, longitude: L) -> L {
        if self.overrange {
            longitude
        } else {
            wrap_longitude(longitude)
        }
    }

    pub(super) fn forward_each(&self, block: &mut Block, forward: &dyn Fn(f64, f64) -> Mapped) {
        self.forward_each_in_space(block, |[longitude, latitude, height]| {
            forward(longitude, latitude).map(|(x, y)| [x, y, height])
        });
    }

    pub(super) fn inverse_each(&self, block: &mut Block, inverse: &dyn Fn(f64, f64) -> Mapped) {
        self.inverse_each_in_space(block, |[x, y, height]| {
            inverse(x, y).map(|(longitude, latitude)| [longitude, latitude, height])
        });
    }

    /// For a formula that also changes the height, which stays in metres.
    pub(super) fn forward_each_in_space(
        &self,
        block: &mut Block,
        forward: impl Fn([f64; 3]) -> Result<[f64; 3], PointError>,
    ) {
        block.apply_each(&|[longitude, latitude, height]| {
            let (longitude, latitude) = self.enter_globe(longitude, latitude);
            if longitude.is_nan() {
                return Err(PointError::OutOfRange);
            }
            let [x, y, height] = forward([longitude, latitude, height])?;
            let (easting, northing) = self.leave_plane(x, y);
            Ok([easting, northing, height])
        });
    }

    pub(super) fn inverse_each_in_space(
        &self,
        block: &mut Block,
        inverse: impl Fn([f64; 3]) -> Result<[f64; 3], PointError>,
    ) {
        block.apply_each(&|[easting, northing, height]| {
            let (x, y) = self.enter_plane(easting, northing);
            if !(x.is_finite() && y.is_finite()) {
                return Err(PointError::NotFinite);
            }
            let [longitude, latitude, height] = inverse([x, y, height])?;
            let (longitude, latitude) = self.leave_globe(longitude, latitude);
            if longitude.abs() > MAX_LONGITUDE {
                return Err(PointError::OutsideMap);
            }
            Ok([longitude, latitude, height])
        });
    }
}
