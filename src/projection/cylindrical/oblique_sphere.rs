//! `tcc`, `tcea`, `ocea` and the spherical `cass`: cylinders around any great circle of a sphere.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapters 10 and 13; for `tcc`, Snyder and
//! Voxland, *An Album of Map Projections* (1989).

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::error::{Code, Error, PointError};
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::parameters::Parameters;
use crate::projection::numerical::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build_transverse_central(_: &Parameters, frame: &mut Frame) -> Built {
    transverse(frame, Spacing::Central, 1.0, 0.0)
}

pub(super) fn build_transverse_equal_area(_: &Parameters, frame: &mut Frame) -> Built {
    let (scale, origin) = (frame.scale_factor, frame.origin_latitude);
    transverse(frame, Spacing::EqualArea, scale, origin)
}

pub(super) fn cassini(frame: &mut Frame) -> Built {
    let origin = frame.origin_latitude;
    transverse(frame, Spacing::Equidistant, 1.0, origin)
}

fn transverse(frame: &mut Frame, spacing: Spacing, scale: f64, origin_latitude: f64) -> Built {
    frame.use_sphere();
    let cylinder = Cylinder {
        inclination: Turn { sin: 1.0, cos: 0.0 },
        spacing,
        scale,
        start: -PI,
    };
    Ok(Box::new(Transverse {
        cylinder,
        origin_northing: scale * origin_latitude,
    }))
}

pub(super) fn build_oblique_equal_area(parameters: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    let (pole_longitude, pole_latitude) = match parameters.angle("alpha")? {
        // Equations 9-7 and 9-8, for the pole on the right of the central line.
        Some(azimuth) => {
            let ((sin, cos), centre) = (azimuth.sin_cos(), Turn::new(frame.origin_latitude));
            let centre_longitude = parameters.angle("lonc")?.unwrap_or(0.0);
            (
                centre_longitude + cos.atan2(centre.sin * sin),
                (-centre.cos * sin).asin(),
            )
        }
        None => pole_of_two_points(parameters)?,
    };
    frame.central_meridian = pole_longitude + FRAC_PI_2;
    Ok(Box::new(Cylinder {
        inclination: Turn::new(FRAC_PI_2 - pole_latitude),
        spacing: Spacing::EqualArea,
        scale: frame.scale_factor,
        start: -FRAC_PI_2,
    }))
}

/// Equations 9-1 and 9-2, which are a cross product.
fn pole_of_two_points(parameters: &Parameters) -> Result<(f64, f64), Error> {
    let angle = |key| Ok::<_, Error>(parameters.angle(key)?.unwrap_or(0.0));
    let first = Direction::new(angle("lon_1")?, Latitude::new(angle("lat_1")?));
    let second = Direction::new(angle("lon_2")?, Latitude::new(angle("lat_2")?));
    let out = first.north * second.east - first.east * second.north;
    let east = first.out * second.north - first.north * second.out;
    let north = first.east * second.out - first.out * second.east;
    if out.hypot(east).hypot(north) < 1e-10 {
        return Err(parameters.error("lat_2", Code::CoincidentPoints));
    }
    Ok((east.atan2(out), north.atan2(out.hypot(east))))
}

/// How the distance from the central line is drawn.
#[derive(Clone, Copy)]
enum Spacing {
    Central,
    EqualArea,
    Equidistant,
}

/// x runs along the central line, which crosses the equator at the central meridian.
struct Cylinder {
    inclination: Turn,
    spacing: Spacing,
    /// Along the central line; across it, the reciprocal.
    scale: f64,
    /// The angle along the central line at which the cylinder is cut open.
    start: f64,
}

impl Cylinder {
    /// The central perspective ends 64 m from the cylinder's axis, as in PROJ.4.
    const MAX_TANGENT: f64 = 1e5;
}

impl Projection for Cylinder {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let place = Direction::new(longitude, Latitude::new(latitude));
        let place = place.inclined_by(self.inclination);
        let across = match self.spacing {
            Spacing::Central => place.north / place.axis_distance_squared().sqrt(),
            Spacing::EqualArea => place.north,
            Spacing::Equidistant => place.latitude(),
        };
        if across.abs() > Self::MAX_TANGENT {
            return Err(PointError::OutsideDomain);
        }
        let along = place.longitude();
        let turn = if along < self.start { TAU } else { 0.0 };
        Ok(((along + turn) * self.scale, across / self.scale))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let (along, across) = (x / self.scale, y * self.scale);
        let (limit, distance) = match self.spacing {
            Spacing::Central => (Self::MAX_TANGENT, across.atan()),
            Spacing::EqualArea => (1.0, across.clamp(-1.0, 1.0).asin()),
            Spacing::Equidistant => (FRAC_PI_2, across),
        };
        let beyond = (across.abs() - limit).max((along - self.start - PI).abs() - PI);
        if beyond > OUTLINE_TOLERANCE {
            return Err(PointError::OutsideDomain);
        }
        let place = Direction::new(along, Latitude::new(distance));
        let place = place.inclined_by(self.inclination.reversed());
        Ok((place.longitude(), place.latitude()))
    }
}

/// A cylinder along the central meridian, drawn with north up.
struct Transverse {
    cylinder: Cylinder,
    origin_northing: f64,
}

impl Projection for Transverse {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let (along, leftward) = self.cylinder.forward(longitude, latitude)?;
        Ok((-leftward, along - self.origin_northing))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        self.cylinder.inverse(y + self.origin_northing, -x)
    }
}
