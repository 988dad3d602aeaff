//! Conformal maps of the ellipsoid onto a sphere: the first half of every double projection.
//!
//! All have λ′ = c λ and ψ′ = c ψ + const. Gauss's choice (EPSG Guidance Note 7-2, "Oblique
//! Stereographic") has the least distortion near one parallel, and is also Hotine's aposphere.

use super::direction::{Direction, Turn};
use super::ellipsoid::Ellipsoid;
use super::isometric::{IsometricLatitude, on_sphere};
use super::latitude::{ConformalLatitude, Latitude};
use crate::math::Lanes;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ConformalSphere {
    latitudes: IsometricLatitude,
    /// c
    pub(crate) longitude_ratio: f64,
    reciprocal_ratio: f64,
    offset: f64,
    /// The sphere's latitude of the origin.
    pub(crate) origin: Turn,
    /// In units of the major axis. With it, the scale at the origin is 1.
    pub(crate) radius: f64,
}

impl ConformalSphere {
    /// The sphere of the conformal latitude, on which longitudes stay as they are.
    pub(crate) fn with_same_longitudes(ellipsoid: &Ellipsoid, origin_latitude: f64) -> Self {
        let (latitudes, origin) = (
            IsometricLatitude::new(ellipsoid),
            Latitude::new(origin_latitude),
        );
        let place = Direction::from_isometric(0.0, latitudes.of(origin));
        let (sin, cos) = (place.north / place.length, place.out / place.length);
        Self {
            latitudes,
            longitude_ratio: 1.0,
            reciprocal_ratio: 1.0,
            offset: 0.0,
            origin: Turn { sin, cos }.snapped(),
            radius: origin.parallel_radius(ellipsoid) / cos,
        }
    }

    /// Gauss's sphere. Since c > 1, a strip along the antimeridian covers its start a second time.
    pub(crate) fn gaussian(ellipsoid: &Ellipsoid, origin_latitude: f64) -> Self {
        let (latitudes, origin) = (
            IsometricLatitude::new(ellipsoid),
            Latitude::new(origin_latitude),
        );
        let eta_squared = ellipsoid.second_eccentricity_squared() * origin.cos * origin.cos;
        let ratio = (1.0 + eta_squared * origin.cos * origin.cos).sqrt();
        let sin = origin.sin / ratio;
        let cos = origin.cos * (1.0 + eta_squared).sqrt() / ratio;
        Self {
            latitudes,
            longitude_ratio: ratio,
            reciprocal_ratio: ratio.recip(),
            offset: on_sphere(Latitude { sin, cos, ..origin }) - ratio * latitudes.of(origin),
            origin: Turn { sin, cos }.snapped(),
            radius: ellipsoid.axis_ratio() / ellipsoid.w_squared(origin.sin),
        }
    }

    /// The sphere's isometric latitude for a geodetic latitude.
    #[inline(always)]
    pub(crate) fn isometric<L: Lanes>(&self, latitude: Latitude<L>) -> L {
        self.latitudes
            .of(latitude)
            .madd(self.longitude_ratio, self.offset)
    }

    #[inline(always)]
    pub(crate) fn direction<L: Lanes>(&self, longitude: L, latitude: L) -> Direction<L> {
        let isometric = self.isometric(Latitude::between_poles(latitude));
        Direction::from_isometric(longitude * self.longitude_ratio, isometric)
    }

    /// A shorter way to the sphere's latitude, if that is the conformal latitude itself.
    pub(crate) fn latitude_series(&self) -> Option<ConformalLatitude> {
        self.latitudes
            .series
            .filter(|_| self.longitude_ratio == 1.0 && self.offset == 0.0)
    }

    /// Longitude and latitude on the ellipsoid.
    #[inline(always)]
    pub(crate) fn geographic<L: Lanes>(&self, direction: Direction<L>) -> (L, L) {
        self.unscaled(direction.longitude(), direction.isometric())
    }

    /// The same from the sphere's longitude and isometric latitude.
    #[inline(always)]
    pub(crate) fn unscaled<L: Lanes>(&self, longitude: L, isometric: L) -> (L, L) {
        let isometric = (isometric - self.offset) * self.reciprocal_ratio;
        (
            longitude * self.reciprocal_ratio,
            self.latitudes.geodetic(isometric),
        )
    }
}
