//! `tpeqd`: distances from two control points are true.
//!
//! Close, "Note on a doubly-equidistant projection" (1921), as in Snyder and Voxland, *An Album of
//! Map Projections* (1989), appendix.

use std::f64::consts::PI;

use super::horizon::{Horizon, Vector, place_of, unit_vector};
use crate::error::{Code, Error, PointError};
use crate::geodesy::angle::{MAX_LATITUDE, wrap_longitude};
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, sinc};
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let points = [control_point(parameters, 1)?, control_point(parameters, 2)?];
    frame.central_meridian = wrap_longitude(0.5 * (points[0].0 + points[1].0));
    frame.use_sphere();
    let [start, end] =
        points.map(|(longitude, latitude)| (longitude - frame.central_meridian, latitude));
    Ok(Box::new(Baseline::new(start, end)?))
}

/// `lon_N` and `lat_N`
pub(super) fn control_point(parameters: &Parameters, number: u8) -> Result<(f64, f64), Error> {
    let latitude_key = format!("lat_{number}");
    let latitude = parameters.angle(&latitude_key)?.unwrap_or(0.0);
    if latitude.abs() > MAX_LATITUDE {
        return Err(parameters.error(&latitude_key, Code::OutOfRange));
    }
    let longitude = parameters.angle(&format!("lon_{number}"))?.unwrap_or(0.0);
    Ok((longitude, latitude))
}

/// The arc between two control points. In the plane it runs along the x axis, centred on 0.
pub(super) struct Baseline {
    /// It faces the end.
    start: Horizon,
    end: Horizon,
    pub(super) length: f64,
}

impl Baseline {
    pub(super) fn new(start: (f64, f64), end: (f64, f64)) -> Result<Self, Error> {
        let [start, end] =
            [start, end].map(|(longitude, latitude)| Horizon::at(longitude, latitude));
        let (length, azimuth) = start.sight(end.up());
        if length.sin() < 1e-9 {
            let message = "the control points coincide, or lie opposite each other";
            return Err(Error::new(Code::CoincidentPoints, message));
        }
        Ok(Self {
            start: start.facing(azimuth),
            end,
            length,
        })
    }

    /// The point that is as far from the two ends as the place is, and on the same side.
    pub(super) fn plot(&self, place: Vector) -> (f64, f64) {
        let (from_start, bearing) = self.start.sight(place);
        let from_end = self.end.sight(place).0;
        let triangle = Triangle::new(self.length, from_start, from_end);
        let half_angle = if triangle.is_nearly_a_circle() {
            triangle.plane_half_angle().copysign(bearing)
        } else {
            let (sin, cos) = (0.5 * bearing).sin_cos();
            (sin * triangle.flattening()).atan2(cos)
        };
        let (sin, cos) = (2.0 * half_angle).sin_cos();
        (from_start * cos - 0.5 * self.length, -from_start * sin)
    }
}

/// The two control points and a place, by the lengths of the sides.
///
/// On the sphere, the angle A at the start has tan² (A/2) = sin(s−b) sin(s−c) / (sin s sin(s−a));
/// in the plane the sines fall away. Near the baseline the differences have few digits, but the
/// ratio of the two formulas keeps them all.
struct Triangle {
    /// s
    half_perimeter: f64,
    /// s − a, for the side opposite the start; then s − b and s − c.
    rests: [f64; 3],
}

impl Triangle {
    fn new(baseline: f64, from_start: f64, from_end: f64) -> Self {
        let half_perimeter = 0.5 * (baseline + from_start + from_end);
        Self {
            half_perimeter,
            rests: [from_end, from_start, baseline].map(|side| (half_perimeter - side).max(0.0)),
        }
    }

    /// Whether the sides nearly add up to a great circle, so that sin s has the fewest digits.
    fn is_nearly_a_circle(&self) -> bool {
        self.rests
            .iter()
            .all(|&rest| PI - self.half_perimeter <= rest)
    }

    fn plane_half_angle(&self) -> f64 {
        let [a, b, c] = self.rests;
        (b * c).sqrt().atan2((self.half_perimeter * a).sqrt())
    }

    /// tan (A/2) in the plane over that on the sphere.
    fn flattening(&self) -> f64 {
        let [a, b, c] = self.rests.map(sinc);
        (sinc(self.half_perimeter) * a / (b * c)).max(0.0).sqrt()
    }
}

impl Projection for Baseline {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        Ok(self.plot(unit_vector(longitude, latitude)))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let along = x + 0.5 * self.length;
        let from_start = along.hypot(y);
        let triangle = Triangle::new(self.length, from_start, (along - self.length).hypot(y));
        if triangle.half_perimeter > PI + OUTLINE_TOLERANCE {
            return Err(PointError::OutsideMap);
        }
        let (sin, cos) = (0.5 * (-y).atan2(along)).sin_cos();
        let bearing = 2.0 * sin.atan2(cos * triangle.flattening());
        Ok(place_of(self.start.reach(from_start, bearing)))
    }
}
