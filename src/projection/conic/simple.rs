//! Conic projections that differ only in the spacing of their parallels: `eqdc`, `lcca`, `euler`,
//! `murd1`, `murd2`, `murd3`, `pconic`, `tissot` and `vitk1`.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 16, and Evenden's *libproj4* manual,
//! "Simple Conics" and "Lambert Conformal Conic Alternative".

use std::f64::consts::FRAC_PI_2;

use super::cone::{Cone, StandardParallels, read_distinct_parallels};
use crate::error::{Code, Error, PointError};
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::parameters::Parameters;
use crate::projection::numerical::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build_equidistant(parameters: &Parameters, frame: &mut Frame) -> Built {
    let parallels = StandardParallels::read(parameters)?;
    let arc = MeridianArc::new(&frame.ellipsoid);
    let size = |parallel: Latitude<f64>| parallel.parallel_radius(&frame.ellipsoid);
    let constant = parallels.cone_constant(size, |parallel| arc.length(parallel));
    let apex = arc.length(parallels.first) + size(parallels.first) / constant;
    SimpleConic::through_origin(parameters, frame, constant, apex, Spacing::Arc(arc))
}

/// Lambert's conformal cone cut off after the cubic term, as in old French army grids.
pub(super) fn build_truncated_lambert(parameters: &Parameters, frame: &mut Frame) -> Built {
    if frame.origin_latitude == 0.0 {
        return Err(parameters.error("lat_0", Code::BadCentreOrAzimuth));
    }
    let (ellipsoid, origin) = (frame.ellipsoid, Latitude::new(frame.origin_latitude));
    let arc = MeridianArc::new(&ellipsoid);
    let spacing = Spacing::Cubic {
        origin_arc: arc.length(origin),
        arc,
        // 1 / (6 M N)
        cubic: ellipsoid.w_squared(origin.sin).powi(2) / (6.0 * (1.0 - ellipsoid.e2)),
        scale: frame.scale_factor,
    };
    let apex = frame.scale_factor * origin.parallel_radius(&ellipsoid) / origin.sin;
    SimpleConic::through_origin(parameters, frame, origin.sin, apex, spacing)
}

pub(super) fn build_euler(parameters: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(parameters, frame, |half| {
        (half.sin() / half, 0.5 * half / (0.5 * half).tan())
    })
}

pub(super) fn build_murdoch_1(parameters: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(parameters, frame, |half| (1.0, half.sin() / half))
}

pub(super) fn build_murdoch_3(parameters: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(parameters, frame, |half| {
        (half.sin() * half.tan() / (half * half), half / half.tan())
    })
}

pub(super) fn build_vitkovsky(parameters: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(parameters, frame, |half| {
        (half.tan() / half, half / half.tan())
    })
}

/// From half the span of the parallels, `factors` gives the cone constant and the radius of the
/// middle parallel, each as a multiple of the tangent cone's.
fn equally_spaced(
    parameters: &Parameters,
    frame: &mut Frame,
    factors: fn(f64) -> (f64, f64),
) -> Built {
    let (middle, half) = read_zone(parameters, frame)?;
    let (constant_factor, radius_factor) = factors(half);
    let constant = constant_factor * middle.sin();
    let apex = middle + radius_factor / middle.tan();
    SimpleConic::through_origin(parameters, frame, constant, apex, Spacing::Latitude)
}

pub(super) fn build_murdoch_2(parameters: &Parameters, frame: &mut Frame) -> Built {
    let (middle, half) = read_zone(parameters, frame)?;
    let factor = half.cos().sqrt();
    let spacing = Spacing::Tangent { middle, scale: 1.0 };
    let (constant, apex) = (factor * middle.sin(), factor / middle.tan());
    SimpleConic::through_origin(parameters, frame, constant, apex, spacing)
}

pub(super) fn build_perspective(parameters: &Parameters, frame: &mut Frame) -> Built {
    let (middle, half) = read_zone(parameters, frame)?;
    let scale = half.cos();
    let spacing = Spacing::Tangent { middle, scale };
    SimpleConic::through_origin(
        parameters,
        frame,
        middle.sin(),
        scale / middle.tan(),
        spacing,
    )
}

/// PROJ's map of this name takes its constants from Tissot's equal-area cone, but spaces its
/// parallels equally. So it keeps no areas, and `lat_0` is not at northing 0.
pub(super) fn build_tissot(parameters: &Parameters, frame: &mut Frame) -> Built {
    let (middle, half) = read_zone(parameters, frame)?;
    let constant = middle.sin();
    let apex = constant / half.cos() + half.cos() / constant;
    let origin_radius = ((apex - 2.0 * frame.origin_latitude.sin()) / constant).sqrt();
    Ok(Box::new(SimpleConic {
        cone: Cone::new(frame, constant, origin_radius * constant.signum()),
        apex,
        spacing: Spacing::Latitude,
    }))
}

/// The mean of the two parallels and half their difference, on the sphere.
fn read_zone(parameters: &Parameters, frame: &mut Frame) -> Result<(f64, f64), Error> {
    frame.use_sphere();
    let [first, second] = read_distinct_parallels(parameters)?;
    Ok((0.5 * (first + second), 0.5 * (second - first)))
}

/// How far north a parallel crosses the central meridian.
enum Spacing {
    Latitude,
    Arc(MeridianArc),
    Cubic {
        arc: MeridianArc,
        origin_arc: f64,
        cubic: f64,
        scale: f64,
    },
    /// Seen from the globe's centre.
    Tangent {
        middle: f64,
        scale: f64,
    },
}

impl Spacing {
    /// NaN where the parallel is not on the map.
    fn height(&self, latitude: f64) -> f64 {
        match *self {
            Self::Latitude => latitude,
            Self::Arc(ref arc) => arc.length(Latitude::new(latitude)),
            Self::Cubic {
                ref arc,
                origin_arc,
                cubic,
                scale,
            } => {
                let length = arc.length(Latitude::new(latitude)) - origin_arc;
                scale * length * (1.0 + cubic * length * length)
            }
            Self::Tangent { middle, .. } if (latitude - middle).abs() > FRAC_PI_2 - 1e-7 => {
                f64::NAN
            }
            Self::Tangent { middle, scale } => scale * (latitude - middle).tan(),
        }
    }

    /// It runs on past the poles.
    fn latitude(&self, height: f64) -> f64 {
        match *self {
            Self::Latitude => height,
            Self::Arc(ref arc) => arc.footpoint_latitude(height).angle,
            Self::Cubic {
                ref arc,
                origin_arc,
                cubic,
                scale,
            } => {
                // The real root of the cubic, by sinh 3t = 3 sinh t + 4 sinh³ t.
                let unit = (0.75 * cubic).sqrt().recip();
                let length = unit * ((3.0 * height / (scale * unit)).asinh() / 3.0).sinh();
                arc.footpoint_latitude(origin_arc + length).angle
            }
            Self::Tangent { middle, scale } => middle + (height / scale).atan(),
        }
    }
}

struct SimpleConic {
    cone: Cone,
    /// On the scale of [`Spacing::height`].
    apex: f64,
    spacing: Spacing,
}

impl SimpleConic {
    fn through_origin(
        parameters: &Parameters,
        frame: &Frame,
        constant: f64,
        apex: f64,
        spacing: Spacing,
    ) -> Built {
        let origin_radius = constant.signum() * (apex - spacing.height(frame.origin_latitude));
        if origin_radius.is_nan() {
            return Err(parameters.error("lat_0", Code::OriginOffCone));
        }
        Ok(Box::new(Self {
            cone: Cone::new(frame, constant, origin_radius),
            apex,
            spacing,
        }))
    }

    fn radius(&self, latitude: f64) -> f64 {
        self.cone.side * (self.apex - self.spacing.height(latitude))
    }
}

impl Projection for SimpleConic {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let radius = self.radius(latitude);
        // Beyond the apex, a parallel would lie on top of others.
        if radius < -OUTLINE_TOLERANCE {
            return Err(PointError::OutsideDomain);
        }
        Ok(self.cone.place(longitude, radius))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let (longitude, radius_squared) = self.cone.locate(x, y);
        let radius = radius_squared.sqrt();
        let latitude = self.spacing.latitude(self.apex - self.cone.side * radius);
        let latitude = latitude.clamp(-FRAC_PI_2, FRAC_PI_2);
        if (self.radius(latitude) - radius).abs() <= OUTLINE_TOLERANCE * radius.max(1.0) {
            Ok((longitude, latitude))
        } else {
            Err(PointError::OutsideDomain)
        }
    }
}
