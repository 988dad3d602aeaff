//! What makes a map pseudocylindrical: straight parallels, which the meridians divide evenly.

use std::f64::consts::FRAC_PI_2;

use super::auxiliary::Auxiliary;
use crate::error::PointError;
use crate::geodesy::angle::ROUNDING_SLACK;
use crate::projection::numerical::{Outline, arcsine, rising_root_by_secants};
use crate::projection::{Built, Frame, Mapped, Projection};

/// The parallels of a map. Their *spacing* is the easting of one radian of longitude.
pub(super) trait Parallels: Send + Sync {
    /// Spacing and northing.
    fn at_latitude(&self, latitude: f64) -> (f64, f64);

    /// Spacing and latitude, for a northing between those of the poles.
    fn at_northing(&self, y: f64) -> (f64, f64);

    /// Where the map ends, if that is short of the poles.
    fn max_latitude(&self) -> f64 {
        FRAC_PI_2
    }
}

type Function = Box<dyn Fn(f64) -> f64 + Send + Sync>;

/// The northing as a function of the auxiliary angle θ.
pub(super) enum Northing {
    /// c · θ
    Linear(f64),
    /// c · sin(θ / q), given c and q
    Sine(f64, f64),
    /// c · tan(θ / q), given c and q
    Tangent(f64, f64),
    /// Any other odd function that rises up to θ = `limit`.
    Rising { function: Function, limit: f64 },
}

impl Northing {
    pub(super) fn rising(function: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self::Rising {
            function: Box::new(function),
            limit: FRAC_PI_2,
        }
    }

    fn at(&self, angle: f64) -> f64 {
        match self {
            Self::Linear(scale) => scale * angle,
            Self::Sine(scale, divisor) => scale * (angle / divisor).sin(),
            Self::Tangent(scale, divisor) => scale * (angle / divisor).tan(),
            Self::Rising { function, .. } => function(angle),
        }
    }

    fn angle(&self, y: f64) -> f64 {
        match self {
            Self::Linear(scale) => y / scale,
            Self::Sine(scale, divisor) => divisor * arcsine(y / scale),
            Self::Tangent(scale, divisor) => divisor * (y / scale).atan(),
            Self::Rising { function, limit } => {
                let excess = |angle| function(angle) - y.abs();
                rising_root_by_secants(&excess, [0.0, *limit], y.abs()).copysign(y)
            }
        }
    }
}

/// Parallels as the textbooks give them: spacing and northing as functions of θ.
pub(super) struct Formulas {
    auxiliary: Auxiliary,
    northing: Northing,
    spacing: Function,
}

impl Formulas {
    pub(super) fn new(
        auxiliary: Auxiliary,
        northing: Northing,
        spacing: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self {
            auxiliary,
            northing,
            spacing: Box::new(spacing),
        }
    }
}

impl Parallels for Formulas {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        let angle = self.auxiliary.angle(latitude);
        ((self.spacing)(angle), self.northing.at(angle))
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        let angle = self.northing.angle(y);
        ((self.spacing)(angle), self.auxiliary.latitude(angle))
    }

    fn max_latitude(&self) -> f64 {
        self.auxiliary.max_latitude()
    }
}

/// The last line of the constructor of a map that exists on the sphere alone.
pub(super) fn spherical(
    frame: &mut Frame,
    auxiliary: Auxiliary,
    northing: Northing,
    spacing: impl Fn(f64) -> f64 + Send + Sync + 'static,
) -> Built {
    frame.use_sphere();
    with_parallels(frame, Formulas::new(auxiliary, northing, spacing))
}

pub(super) fn with_parallels(frame: &Frame, parallels: impl Parallels + 'static) -> Built {
    let max_latitude = parallels.max_latitude();
    let [south, north] = [-max_latitude, max_latitude].map(|end| parallels.at_latitude(end).1);
    Ok(Box::new(Pseudocylindrical {
        parallels: Box::new(parallels),
        max_latitude,
        south,
        north,
        outline: Outline::of(frame),
    }))
}

struct Pseudocylindrical {
    parallels: Box<dyn Parallels>,
    max_latitude: f64,
    /// The northings of the map's ends.
    south: f64,
    north: f64,
    outline: Outline,
}

impl Projection for Pseudocylindrical {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        if latitude.abs() > self.max_latitude + ROUNDING_SLACK {
            return Err(PointError::OutsideMap);
        }
        let (spacing, y) = self.parallels.at_latitude(latitude);
        Ok((longitude * spacing, y))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let on_map = y.max(self.south).min(self.north);
        let (spacing, latitude) = self.parallels.at_northing(on_map);
        // Where the parallels crowd towards a pole line, its last digit is worth 10 cm.
        let is_end = (on_map - self.south).min(self.north - on_map) < 1e-15;
        let latitude = if is_end {
            self.max_latitude.copysign(latitude)
        } else {
            latitude
        };
        let answer = (x / spacing, latitude);
        if on_map == y && self.outline.contains(answer) {
            return Ok(answer);
        }
        self.outline.confirm_for(self, (x, y), answer)
    }
}
