//! `eqdc`, `lcca`, `ccon`, `euler`, `murd1`, `murd2`, `murd3`, `pconic`, `tissot` and `vitk1`: cones
//! that differ only in the spacing of their parallels.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 16, and Evenden's *libproj4* manual,
//! "Simple Conics" and "Lambert Conformal Conic Alternative".

use std::f64::consts::FRAC_PI_2;

use super::cone::{Cone, SAME_LATITUDE, StandardParallels, read_distinct_parallels, read_parallel};
use crate::error::{Code, Error, PointError};
use crate::geodesy::angle::ROUNDING_SLACK;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::{Lanes, atan2, rising_root, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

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

/// The perspective onto the cone that touches `lat_1`, where northings start.
pub(super) fn build_central(parameters: &Parameters, frame: &mut Frame) -> Built {
    let parallel = read_parallel(parameters, "lat_1")?;
    if parallel.angle.abs() < SAME_LATITUDE {
        return Err(parameters.error("lat_1", Code::ParallelAtEquator));
    }
    frame.use_sphere();
    let apex = parallel.cos / parallel.sin;
    let spacing = Spacing::Tangent {
        middle: parallel.angle,
        scale: 1.0,
    };
    SimpleConic::on_cone(
        frame,
        Cone::new(frame, parallel.sin, apex.abs()),
        apex,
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
    let cone = Cone::new(frame, constant, origin_radius * constant.signum());
    SimpleConic::on_cone(frame, cone, apex, Spacing::Latitude)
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
    /// The perspective ends this far from its middle, short of infinity.
    const MAX_SIGHT: f64 = FRAC_PI_2 - 1e-7;

    /// The latitudes of the map's two ends.
    fn ends(&self) -> [f64; 2] {
        match *self {
            Self::Tangent { middle, .. } => [-1.0, 1.0]
                .map(|side| (middle + side * Self::MAX_SIGHT).clamp(-FRAC_PI_2, FRAC_PI_2)),
            _ => [-FRAC_PI_2, FRAC_PI_2],
        }
    }

    #[inline(always)]
    fn height<L: Lanes>(&self, latitude: L) -> L {
        match *self {
            Self::Latitude => latitude,
            Self::Arc(ref arc) => arc.length(Latitude::between_poles(latitude)),
            Self::Cubic {
                ref arc,
                origin_arc,
                cubic,
                scale,
            } => {
                let length = arc.length(Latitude::between_poles(latitude)) - origin_arc;
                length * (length * length).madd(scale * cubic, scale)
            }
            Self::Tangent { middle, scale } => {
                let (sin, cos) = sin_cos(latitude - middle);
                sin * scale / cos
            }
        }
    }

    /// It runs on past the poles.
    #[inline(always)]
    fn latitude<L: Lanes>(&self, height: L) -> L {
        match *self {
            Self::Latitude => height,
            Self::Arc(ref arc) => arc.footpoint_latitude(height).angle,
            Self::Cubic {
                ref arc,
                origin_arc,
                cubic,
                scale,
            } => {
                let wanted = height * scale.recip();
                let guess = wanted / (wanted * wanted).madd(cubic, 1.0);
                let length = rising_root(
                    [-wanted.abs(), wanted.abs()],
                    guess,
                    #[inline(always)]
                    |length| {
                        let term = length * length * cubic;
                        (length.madd(term, length - wanted), term.madd(3.0, 1.0))
                    },
                );
                arc.footpoint_latitude(length + origin_arc).angle
            }
            Self::Tangent { middle, scale } => atan2(height, scale.into()) + middle,
        }
    }
}

struct SimpleConic {
    cone: Cone,
    /// On the scale of [`Spacing::height`].
    apex: f64,
    spacing: Spacing,
    /// The heights between which the inverse is used.
    bounds: [f64; 2],
    /// The latitudes between which the map is drawn.
    ends: [f64; 2],
    /// Beyond the apex, a parallel would lie on top of others.
    min_radius: f64,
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
        let [south, north] = spacing.ends();
        if frame.origin_latitude < south - ROUNDING_SLACK
            || frame.origin_latitude > north + ROUNDING_SLACK
        {
            return Err(parameters.error("lat_0", Code::OriginOffCone));
        }
        Self::on_cone(
            frame,
            Cone::new(frame, constant, origin_radius),
            apex,
            spacing,
        )
    }

    fn on_cone(frame: &Frame, cone: Cone, apex: f64, spacing: Spacing) -> Built {
        vectorised(Self {
            cone,
            apex,
            bounds: if frame.lenient {
                [f64::MIN, f64::MAX]
            } else {
                spacing.ends().map(|end| spacing.height(end))
            },
            ends: if frame.lenient {
                [f64::MIN, f64::MAX]
            } else {
                spacing.ends()
            },
            spacing,
            min_radius: -frame.unless_lenient(ROUNDING_SLACK),
        })
    }
}

impl LaneProjection for SimpleConic {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let radius = (self.spacing.height(latitude) - self.apex) * -self.cone.side;
        let on_map = radius.at_least(self.min_radius)
            & latitude.at_least(self.ends[0])
            & latitude.at_most(self.ends[1]);
        self.cone.place(longitude, radius.only_if(on_map))
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (longitude, radius_squared) = self.cone.locate(x, y);
        let radius = radius_squared.sqrt();
        let height = radius.madd(-self.cone.side, self.apex);
        let within = height.limited_to(self.bounds[0], self.bounds[1]);
        let on_map = (height - within)
            .abs()
            .at_most(radius.not_below(1.0) * OUTLINE_TOLERANCE);
        (longitude.only_if(on_map), self.spacing.latitude(within))
    }
}
