//! `sch`: distance along a radar's track, distance to its left, and height, all on the sphere that
//! touches the ellipsoid at the "peg point" and has its curvature along the track.
//!
//! Hensley, *SCH Coordinates and Various Transformations* (JPL, 2000).

use std::f64::consts::PI;

use super::horizon::{Horizon, Vector, dot, place_of, unit_vector};
use crate::error::{Code, Error, PointError};
use crate::geodesy::angle::{MAX_LATITUDE, ROUNDING_SLACK};
use crate::geodesy::block::{Block, LaneMap};
use crate::geodesy::geocentric::{ToGeocentric, ToGeodetic};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, Mapped, Projection};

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
    Ok(Box::new(CrossTrack {
        to_geocentric: ToGeocentric(ellipsoid),
        to_geodetic: ToGeodetic::new(ellipsoid),
        peg: Horizon::at(longitude, latitude).facing(heading),
        centre: ToGeocentric(ellipsoid).map([longitude, latitude, -track_radius]),
        radius,
        scale: radius / ellipsoid.a,
    }))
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

impl CrossTrack {
    fn forward_in_space(&self, place: Vector) -> Result<Vector, PointError> {
        if !place[2].is_finite() {
            return Err(PointError::NotFinite);
        }
        let geocentric = self.to_geocentric.map(place);
        let from_centre = [0, 1, 2].map(|axis| geocentric[axis] - self.centre[axis]);
        let [right, ahead, up] = self.peg.local(from_centre);
        let (along, across) = place_of([up, ahead, -right]);
        let height = dot(from_centre, from_centre).sqrt() - self.radius;
        if !height.is_finite() {
            return Err(PointError::OutsideDomain);
        }
        Ok([along * self.scale, across * self.scale, height])
    }

    fn inverse_in_space(&self, [x, y, height]: Vector) -> Result<Vector, PointError> {
        let (along, across, distance) = (x / self.scale, y / self.scale, self.radius + height);
        if !height.is_finite() {
            return Err(PointError::NotFinite);
        }
        if along.abs() > PI + ROUNDING_SLACK || across.abs() > MAX_LATITUDE || distance < 0.0 {
            return Err(PointError::OutsideMap);
        }
        let [up, ahead, left] = unit_vector(along, across);
        let direction = self.peg.global([-left, ahead, up]);
        let geocentric = [0, 1, 2].map(|axis| self.centre[axis] + distance * direction[axis]);
        Ok(self.to_geodetic.map(geocentric))
    }
}

/// Without a height, each direction takes the one that it is given as 0.
impl Projection for CrossTrack {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let [x, y, _] = self.forward_in_space([longitude, latitude, 0.0])?;
        Ok((x, y))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let [longitude, latitude, _] = self.inverse_in_space([x, y, 0.0])?;
        Ok((longitude, latitude))
    }

    fn uses_height(&self) -> bool {
        true
    }

    fn forward_block(&self, frame: &Frame, block: &mut Block) {
        frame.forward_each_in_space(block, |place| self.forward_in_space(place));
    }

    fn inverse_block(&self, frame: &Frame, block: &mut Block) {
        frame.inverse_each_in_space(block, |point| self.inverse_in_space(point));
    }
}
