//! `tcc`, `tcea` and `ocea`: cylinders around any great circle of a sphere, as Cassini's is too.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapters 10 and 13; for `tcc`, Snyder and
//! Voxland, *An Album of Map Projections* (1989).

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::error::{Code, Error, PointError};
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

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
    vectorised(Cylinder {
        inclination: Turn { sin: 1.0, cos: 0.0 },
        spacing,
        scale,
        start: -PI,
        half_length: frame.unless_lenient(PI),
        bearing: Turn {
            sin: -1.0,
            cos: 0.0,
        },
        origin_northing: scale * origin_latitude,
    })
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
    vectorised(Cylinder {
        inclination: Turn::new(FRAC_PI_2 - pole_latitude),
        spacing: Spacing::EqualArea,
        scale: frame.scale_factor,
        start: -FRAC_PI_2,
        half_length: frame.unless_lenient(PI),
        bearing: Turn { sin: 0.0, cos: 1.0 },
        origin_northing: 0.0,
    })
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

/// Its central line crosses the equator at the central meridian.
struct Cylinder {
    inclination: Turn,
    spacing: Spacing,
    /// Along the central line; across it, the reciprocal.
    scale: f64,
    /// The angle along the central line at which the cylinder is cut open.
    start: f64,
    half_length: f64,
    /// From the central line on the map to the x axis.
    bearing: Turn,
    origin_northing: f64,
}

impl Cylinder {
    /// The central perspective ends 64 m from the cylinder's axis, as in PROJ.4.
    const MAX_TANGENT: f64 = 1e5;
}

impl LaneProjection for Cylinder {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let place = Direction::new(longitude, Latitude::between_poles(latitude));
        let place = place.inclined_by(self.inclination);
        let across = match self.spacing {
            Spacing::Central => {
                let tangent = place.north / place.axis_distance_squared().sqrt();
                tangent.only_if(tangent.abs().at_most(Self::MAX_TANGENT))
            }
            Spacing::EqualArea => place.north,
            Spacing::Equidistant => place.latitude(),
        };
        let along = place.longitude();
        let along = L::select(along.below(self.start), along + TAU, along);
        let (x, y) = self
            .bearing
            .apply(along * self.scale, across * self.scale.recip());
        (x, y - self.origin_northing)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (along, across) = self.bearing.reversed().apply(x, y + self.origin_northing);
        let (along, across) = (along * self.scale.recip(), across * self.scale);
        // The sine and the cosine of the distance from the central line, times any factor.
        let (limit, (north, radius)) = match self.spacing {
            Spacing::Central => (Self::MAX_TANGENT, (across, 1.0.into())),
            Spacing::EqualArea => (1.0, (across, across.cosine_from_sine())),
            Spacing::Equidistant => (0.5 * self.half_length, sin_cos(across)),
        };
        let on_map = across.abs().at_most(limit + OUTLINE_TOLERANCE)
            & (along - (self.start + PI))
                .abs()
                .at_most(self.half_length + OUTLINE_TOLERANCE);
        let (sin, cos) = sin_cos(along);
        let place = Direction::unit(radius * cos, radius * sin, north)
            .inclined_by(self.inclination.reversed());
        (
            place.longitude().only_if(on_map),
            place.latitude().only_if(on_map),
        )
    }
}
