//! `sch`: distance along a radar's track, distance to its left, and height, all on the sphere that
//! touches the ellipsoid at the "peg point" and has its curvature along the track.
//!
//! Hensley, *SCH Coordinates and Various Transformations* (JPL, 2000).

use std::f64::consts::PI;

use crate::error::{Code, Error};
use crate::geodesy::angle::{MAX_LATITUDE, ROUNDING_SLACK};
use crate::geodesy::block::LaneMap;
use crate::geodesy::geocentric::{ToGeocentric, ToGeodetic};
use crate::geodesy::horizon::{Horizon, Vector, place_of, unit_vector};
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    // PROJ.4 gives the number of another fault here.
    let required = |key| {
        let message = || {
            Error::new(
                Code::UnknownRotatedProjection,
                format!("+proj=sch needs +{key}"),
            )
        };
        parameters.angle(key)?.ok_or_else(message)
    };
    let (latitude, longitude) = (required("plat_0")?, required("plon_0")?);
    let heading = required("phdg_0")?;
    if latitude.abs() > MAX_LATITUDE {
        return Err(parameters.error("plat_0", Code::OutOfRange));
    }
    let peg_height = parameters.number("h_0")?.unwrap_or(0.0);

    // Euler's formula for the radius of curvature in an azimuth.
    let ellipsoid = frame.ellipsoid;
    let normal_radius = ellipsoid.a / ellipsoid.w_squared(latitude.sin()).sqrt();
    let excess = ellipsoid.second_eccentricity_squared() * (latitude.cos() * heading.cos()).powi(2);
    let track_radius = normal_radius / (1.0 + excess);
    let radius = track_radius + peg_height;
    if radius <= 0.0 {
        return Err(parameters.error("h_0", Code::BadHeight));
    }
    vectorised(CrossTrack {
        to_geocentric: ToGeocentric(ellipsoid),
        to_geodetic: ToGeodetic::new(ellipsoid),
        peg: Horizon::at(longitude, latitude).facing(heading),
        centre: ToGeocentric(ellipsoid).map([longitude, latitude, -track_radius]),
        radius,
        scale: radius / ellipsoid.a,
    })
}

struct CrossTrack {
    to_geocentric: ToGeocentric,
    to_geodetic: ToGeodetic,
    /// It faces along the track.
    peg: Horizon,
    /// Of the sphere, in metres.
    centre: Vector,
    radius: f64,
    /// The radius in units of the major axis.
    scale: f64,
}

impl LaneProjection for CrossTrack {
    const USES_HEIGHT: bool = true;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let [x, y, _] = self.forward_in_space([longitude, latitude, 0.0.into()]);
        (x, y)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let [longitude, latitude, _] = self.inverse_in_space([x, y, 0.0.into()]);
        (longitude, latitude)
    }

    #[inline(always)]
    fn forward_in_space<L: Lanes>(&self, place: Vector<L>) -> Vector<L> {
        let ([x, y, z], centre) = (self.to_geocentric.map(place), self.centre);
        let [right, ahead, up] = self
            .peg
            .local([x - centre[0], y - centre[1], z - centre[2]]);
        let (along, across) = place_of([up, ahead, -right]);
        let height = right.madd(right, ahead.madd(ahead, up * up)).sqrt() - self.radius;
        [
            (along * self.scale).only_if(height.finite()),
            across * self.scale,
            height,
        ]
    }

    #[inline(always)]
    fn inverse_in_space<L: Lanes>(&self, [x, y, height]: Vector<L>) -> Vector<L> {
        let (along, across, distance) = (
            x * self.scale.recip(),
            y * self.scale.recip(),
            height + self.radius,
        );
        let on_map = along.abs().at_most(PI + ROUNDING_SLACK)
            & across.abs().at_most(MAX_LATITUDE)
            & distance.at_least(0.0);
        let [up, ahead, left] = unit_vector(along, across);
        let ([x, y, z], centre) = (self.peg.global([-left, ahead, up]), self.centre);
        let distance = distance.only_if(on_map);
        self.to_geodetic.map([
            x.madd(distance, centre[0]),
            y.madd(distance, centre[1]),
            z.madd(distance, centre[2]),
        ])
    }
}
