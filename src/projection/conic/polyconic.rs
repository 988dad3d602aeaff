//! `poly` and `rpoly`: the American and the rectangular polyconic projection.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 18, and Snyder and Voxland, *An Album
//! of Map Projections* (1989). Each parallel is the arc that its own tangent cone unrolls to.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::PointError;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::{Breadth, Lanes, atan2, iterate, sin_cos, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::outline::{Outline, within_edges};
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// Below this, an angle is its own sine, and may be 0.
const TINY_ANGLE: f64 = 1e-100;

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    vectorised(American {
        parallels: Parallels::new(frame),
        max_longitude: frame.max_longitude(),
        ends_behind_poles: frame.overrange && frame.is_for_proj4,
    })
}

pub(super) fn build_rectangular(parameters: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    let true_scale_latitude = parameters.angle("lat_ts")?.unwrap_or(0.0);
    vectorised(Rectangular {
        parallels: Parallels::new(frame),
        true_scale_sine: true_scale_latitude.sin().abs().max(TINY_ANGLE),
        outline: Outline::of(frame),
    })
}

struct Parallels {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
    origin_arc: f64,
}

impl Parallels {
    fn new(frame: &Frame) -> Self {
        let arc = MeridianArc::new(&frame.ellipsoid);
        Self {
            ellipsoid: frame.ellipsoid,
            origin_arc: arc.length(Latitude::new(frame.origin_latitude)),
            arc,
        }
    }

    /// Where a parallel crosses the central meridian.
    #[inline(always)]
    fn northing<L: Lanes>(&self, latitude: Latitude<L>) -> L {
        self.arc.length(latitude) - self.origin_arc
    }

    /// The parallel whose circle passes through a point; NaN if none is found.
    ///
    /// The circles are nested, and the equation of a circle, times sin φ, rises with φ. Newton's
    /// method climbs to its root from the parallel that is as far from the pole as the point.
    #[inline(always)]
    fn through<L: Lanes>(&self, x: L, y: L) -> Latitude<L> {
        const MAX_STEPS: usize = 20;
        let (e2, radius) = (self.ellipsoid.e2, self.arc.rectifying_radius());
        let from_equator = y + self.origin_arc;
        let height = from_equator.abs();
        let above_pole = height - radius * FRAC_PI_2;
        let from_pole = x.madd(x, above_pole * above_pole).sqrt();
        let guess = from_pole
            .madd(-self.ellipsoid.axis_ratio(), FRAC_PI_2)
            .limited_to(0.0, FRAC_PI_2);

        let is_off_pole = from_pole.above(1e-12);
        let ([angle], unsettled) = iterate(
            [guess],
            MAX_STEPS,
            #[inline(always)]
            |[angle]| {
                let latitude = Latitude::between_poles(angle);
                let Latitude { sin, cos, .. } = latitude;
                let w_squared = self.ellipsoid.w_squared(sin);
                let w = w_squared.sqrt();
                let rise = height - self.arc.length(latitude);
                let half_chord_squared = x.madd(x, rise * rise) * 0.5;
                let value = (w * sin).madd(half_chord_squared, -(rise * cos));
                // The slope, times W³.
                let slope = (half_chord_squared * w_squared)
                    .madd(w_squared.madd(2.0, -1.0), 1.0 - e2)
                    * cos
                    + rise * sin * w * cos * cos * e2;
                let step = L::select(is_off_pole, value * w * w_squared / slope, 0.0);
                (
                    [(angle - step).limited_to(0.0, FRAC_PI_2)],
                    step.abs().above(cos.madd(1e-8, 1e-15)),
                )
            },
        );
        Latitude::between_poles(angle.times_sign_of(from_equator).only_if(!unsettled))
    }
}

/// Every parallel is true to scale.
struct American {
    parallels: Parallels,
    max_longitude: f64,
    /// With `+over` the map curls round behind its poles and fills the plane. PROJ.4's inverse
    /// finds no place there, and MapServer, which adds `+over`, needs that to see the whole globe.
    ends_behind_poles: bool,
}

impl LaneProjection for American {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;
    const BREADTH: Breadth = Breadth::Wide;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let latitude = Latitude::between_poles(latitude);
        // The chord from the central meridian, which unlike the radius stays finite at the equator.
        let half_angle = longitude * latitude.sin * 0.5;
        let (sin, cos) = sin_cos(half_angle);
        let chord_per_arc = L::select(half_angle.abs().below(TINY_ANGLE), 1.0, sin / half_angle);
        let chord = latitude.parallel_radius(&self.parallels.ellipsoid) * longitude * chord_per_arc;
        (
            chord * cos,
            chord.madd(sin, self.parallels.northing(latitude)),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let latitude = self.parallels.through(x, y);
        let radius = latitude.parallel_radius(&self.parallels.ellipsoid);
        let rise = y - self.parallels.northing(latitude);
        let angle = atan2(x * latitude.sin, (-rise).madd(latitude.sin, radius));
        let longitude = L::select(
            latitude.sin.abs().below(TINY_ANGLE),
            x,
            angle / latitude.sin,
        );
        let mut within = within_edges(longitude, self.max_longitude, radius * radius);
        if self.ends_behind_poles {
            let Parallels {
                arc, origin_arc, ..
            } = &self.parallels;
            let is_behind = arc.beyond_pole(y + *origin_arc).above(0.0);
            within = L::select(
                is_behind,
                within_edges(longitude, PI, radius * radius),
                within,
            );
        }
        (within, latitude.angle)
    }
}

/// Meridians cross the parallels at right angles, and one pair of parallels is true to scale.
struct Rectangular {
    parallels: Parallels,
    true_scale_sine: f64,
    outline: Outline,
}

impl LaneProjection for Rectangular {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let half_angle = longitude * (0.5 * self.true_scale_sine);
        let on_map = half_angle.abs().at_most(FRAC_PI_2 - 1e-7);
        let (latitude, (sin, cos)) = (
            Latitude::between_poles(latitude),
            sin_cos_in_quadrant(half_angle),
        );
        // Half the easting on the equator, and the slope of the chord, each times `cos`.
        let half_equator = sin * self.true_scale_sine.recip();
        let rise = half_equator * latitude.sin;
        let chord = half_equator * latitude.cos * 2.0 / rise.madd(rise, cos * cos);
        (
            (chord * cos).only_if(on_map),
            chord.madd(rise, latitude.angle - self.parallels.origin_arc),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let latitude = self.parallels.through(x, y);
        let rise = y - self.parallels.northing(latitude);
        // It falls to 0 at the top of the parallel's circle, which no meridian reaches.
        let below_top = (-rise).madd(latitude.sin, latitude.cos * 2.0);
        let longitude = atan2(x * self.true_scale_sine, below_top) * (2.0 / self.true_scale_sine);
        self.outline.confine(
            self,
            (x, y),
            (longitude, latitude.angle),
            below_top.above(1e-6),
        )
    }
}
