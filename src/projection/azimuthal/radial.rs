//! What the azimuthal projections of the sphere share, and `gnom`, `ortho` and `airy`.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapters 20 and 22; for `airy`, Snyder and
//! Voxland, *An Album of Map Projections* (1989).

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::{Code, PointError};
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, rising_root_by_secants};
use crate::projection::{Built, Frame, Mapped, Projection};

/// How far rounding may carry a place past the horizon.
pub(super) const HORIZON_SLACK: f64 = 1e-10;
/// A map whose radius grows without bound ends this many radians short of it.
const INFINITY_CLEARANCE: f64 = 1e-7;

/// The radius on the map for a distance from the centre, which is an angle. It must rise.
pub(super) trait RadialLaw: Send + Sync + 'static {
    fn max_distance(&self) -> f64;

    fn radius(&self, distance: f64) -> f64;

    /// `radius` lies on the map.
    fn distance(&self, radius: f64) -> f64;
}

pub(super) struct Azimuthal<R> {
    centre: Turn,
    max_radius: f64,
    law: R,
}

impl<R: RadialLaw> Azimuthal<R> {
    pub(super) fn new(frame: &mut Frame, law: R) -> Self {
        frame.use_sphere();
        Self {
            centre: Turn::new(frame.origin_latitude),
            max_radius: law.radius(law.max_distance()),
            law,
        }
    }
}

impl<R: RadialLaw> Projection for Azimuthal<R> {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let place = Direction::new(longitude, Latitude::new(latitude)).centred_on(self.centre);
        let sin = place.east.hypot(place.north);
        let distance = sin.atan2(place.out);
        if distance > self.law.max_distance() + HORIZON_SLACK {
            return Err(PointError::OutsideDomain);
        }
        if sin == 0.0 {
            return Ok((0.0, 0.0));
        }
        let scale = self.law.radius(distance) / sin;
        Ok((place.east * scale, place.north * scale))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let radius = x.hypot(y);
        if radius > self.max_radius + OUTLINE_TOLERANCE {
            return Err(PointError::OutsideDomain);
        }
        let (sin, cos) = self.law.distance(radius.min(self.max_radius)).sin_cos();
        let scale = if radius == 0.0 { 0.0 } else { sin / radius };
        let place = Direction::unit(cos, x * scale, y * scale).centred_on(self.centre.reversed());
        Ok((place.longitude(), place.latitude()))
    }
}

/// A law without parameters.
pub(super) struct FixedLaw {
    pub(super) max_distance: f64,
    pub(super) radius: fn(f64) -> f64,
    pub(super) distance: fn(f64) -> f64,
}

impl RadialLaw for FixedLaw {
    fn max_distance(&self) -> f64 {
        self.max_distance
    }

    fn radius(&self, distance: f64) -> f64 {
        (self.radius)(distance)
    }

    fn distance(&self, radius: f64) -> f64 {
        (self.distance)(radius)
    }
}

pub(super) fn build_gnomonic(_: &Parameters, frame: &mut Frame) -> Built {
    let law = FixedLaw {
        max_distance: FRAC_PI_2 - INFINITY_CLEARANCE,
        radius: f64::tan,
        distance: f64::atan,
    };
    Ok(Box::new(Azimuthal::new(frame, law)))
}

pub(super) fn build_orthographic(_: &Parameters, frame: &mut Frame) -> Built {
    let law = FixedLaw {
        max_distance: FRAC_PI_2,
        radius: f64::sin,
        distance: f64::asin,
    };
    Ok(Box::new(Azimuthal::new(frame, law)))
}

pub(super) fn build_airy(parameters: &Parameters, frame: &mut Frame) -> Built {
    let is_cut = !parameters.flag("no_cut")?;
    let half_cap = 0.5 * (FRAC_PI_2 - parameters.angle("lat_b")?.unwrap_or(0.0));
    if half_cap.abs() >= FRAC_PI_2 {
        return Err(parameters.error("lat_b", Code::OutOfRange));
    }
    let cap_term = log_secant_ratio(half_cap.tan());
    let max_distance = if is_cut {
        FRAC_PI_2
    } else if cap_term < 0.061 {
        // For a cap of nearly the whole globe, the radius falls again somewhere beyond this.
        126.0_f64.to_radians()
    } else {
        PI - INFINITY_CLEARANCE
    };
    let law = Airy {
        max_distance,
        cap_term,
    };
    Ok(Box::new(Azimuthal::new(frame, law)))
}

/// The least total error of scale within the cap that reaches 90° − `lat_b` from the centre.
struct Airy {
    max_distance: f64,
    cap_term: f64,
}

/// ln(sec² a) / tan² a, from tan a.
fn log_secant_ratio(tangent: f64) -> f64 {
    let square = tangent * tangent;
    if square == 0.0 {
        1.0
    } else {
        square.ln_1p() / square
    }
}

impl RadialLaw for Airy {
    fn max_distance(&self) -> f64 {
        self.max_distance
    }

    fn radius(&self, distance: f64) -> f64 {
        let tangent = (0.5 * distance).tan();
        tangent * (log_secant_ratio(tangent) + self.cap_term)
    }

    fn distance(&self, radius: f64) -> f64 {
        let miss = |distance| self.radius(distance) - radius;
        let guess = 2.0 * (radius / (1.0 + self.cap_term)).atan();
        rising_root_by_secants(&miss, [0.0, self.max_distance], guess)
    }
}
