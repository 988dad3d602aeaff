//! What all projections share: the ellipsoid, the origin, the unit, and the checks of a point.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::geodesy::angle::{MAX_LATITUDE, wrap_longitude};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::math::{Lanes, Mask};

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
    /// For the second try of a lenient system: beyond a map's outline or a series' reach, a point
    /// gets the formula's value.
    pub(crate) lenient: bool,
    /// It serves `pj_*` or the old commands.
    pub(crate) is_for_proj4: bool,
    /// Follows from the fields above, once the projection has had its say on them.
    pub(crate) plane: Plane,
}

/// From the unit ellipsoid to the system's own unit, with no division left for each point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Plane {
    scale: f64,
    reciprocal_scale: f64,
    origin: [f64; 2],
    /// Of what `enter_globe` takes.
    max_longitude: f64,
}

impl Frame {
    /// Leaves a projection's own coordinates as they are.
    pub(super) const BARE: Self = Self {
        ellipsoid: Ellipsoid::sphere(1.0),
        central_meridian: 0.0,
        origin_latitude: 0.0,
        scale_factor: 1.0,
        false_easting: 0.0,
        false_northing: 0.0,
        unit: 1.0,
        overrange: true,
        lenient: false,
        is_for_proj4: false,
        plane: Plane {
            scale: 1.0,
            reciprocal_scale: 1.0,
            origin: [0.0; 2],
            max_longitude: 1e6,
        },
    };

    pub(super) fn settle(&mut self) {
        self.plane = Plane {
            scale: self.ellipsoid.a / self.unit,
            reciprocal_scale: self.unit / self.ellipsoid.a,
            origin: [
                self.false_easting / self.unit,
                self.false_northing / self.unit,
            ],
            max_longitude: MAX_LONGITUDE,
        };
    }

    /// For projections that exist on the sphere alone: they take the major axis as its radius.
    pub(super) fn use_sphere(&mut self) {
        self.ellipsoid = Ellipsoid::sphere(self.ellipsoid.a);
    }

    /// How far a map reaches from its central meridian: once round the globe, or more with `+over`.
    pub(super) fn max_longitude(&self) -> f64 {
        if self.overrange {
            MAX_LONGITUDE + self.central_meridian.abs()
        } else {
            PI
        }
    }

    pub(super) fn without_bounds(&self) -> Self {
        Self {
            lenient: true,
            ..*self
        }
    }

    /// A bound that PROJ.4 does not have, and that leniency therefore lifts.
    pub(super) fn unless_lenient(&self, bound: f64) -> f64 {
        if self.lenient { f64::MAX } else { bound }
    }

    /// A map that runs off to infinity ends this many radians short of it, where digits run out.
    pub(super) fn infinity_clearance(&self) -> f64 {
        if self.lenient { 2e-10 } else { 1e-7 }
    }

    /// Geographic coordinates as a projection takes them. Out of range, the longitude is NaN.
    #[inline(always)]
    pub(super) fn enter_globe<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let from_centre = longitude - self.central_meridian;
        let is_in_range = longitude.abs().at_most(self.plane.max_longitude);
        let is_plain =
            is_in_range & from_centre.abs().at_most(PI) & latitude.abs().at_most(FRAC_PI_2);
        if is_plain.all() {
            return (from_centre, latitude);
        }
        let valid = is_in_range & latitude.abs().at_most(MAX_LATITUDE);
        (
            self.wrapped(from_centre).only_if(valid),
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

    /// Geographic coordinates as a user gets them. The lanes that are not `valid` fail. Unless the
    /// frame is lenient, so does what `enter_globe` would refuse, but the longitudes of a map that
    /// `repeats`.
    #[inline(always)]
    pub(super) fn leave_globe<L: Lanes>(
        &self,
        longitude: L,
        latitude: L,
        valid: L::Mask,
        repeats: bool,
    ) -> (L, L) {
        let longitude = longitude + self.central_meridian;
        if (valid & longitude.abs().at_most(PI) & latitude.abs().at_most(FRAC_PI_2)).all() {
            return (longitude, latitude);
        }
        if self.lenient {
            // A longitude that is too large to wrap means nothing, but PROJ.4 gives one.
            let longitude = longitude.only_if(valid & longitude.finite());
            return (self.wrapped(longitude.limited_to(-9e5, 9e5)), latitude);
        }
        let longitude = self.wrapped(longitude).only_if(valid);
        let max_longitude = if repeats {
            f64::MAX
        } else {
            self.plane.max_longitude
        };
        let is_on_globe =
            latitude.abs().at_most(MAX_LATITUDE) & longitude.abs().at_most(max_longitude);
        (
            longitude,
            latitude
                .limited_to(-FRAC_PI_2, FRAC_PI_2)
                .only_if(is_on_globe),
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
}
