//! `tpeqd`: distances from two control points are true.
//!
//! Close, "Note on a doubly-equidistant projection" (1921), as in Snyder and Voxland, *An Album of
//! Map Projections* (1989), appendix.

use std::f64::consts::PI;

use crate::error::{Code, Error};
use crate::geodesy::angle::{MAX_LATITUDE, wrap_longitude};
use crate::geodesy::direction::Turn;
use crate::geodesy::horizon::{Horizon, Vector, dot, place_of, unit_vector, zenith_angle};
use crate::math::{Lanes, Mask, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let points = [control_point(parameters, 1)?, control_point(parameters, 2)?];
    frame.central_meridian = wrap_longitude(0.5 * (points[0].0 + points[1].0));
    frame.use_sphere();
    let [start, end] =
        points.map(|(longitude, latitude)| (longitude - frame.central_meridian, latitude));
    vectorised(Baseline::new(start, end)?)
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

/// The arc c between two control points. In the plane it runs along the x axis, centred on 0.
///
/// With a place they make a triangle of the half perimeter s. By Heron's formula,
/// (c y)² = 4 s (s−a) (s−b) (s−c). On the sphere the same holds for the sines of all these, with
/// the place's offset from the baseline's plane for y. For a thin triangle the differences have
/// few digits, but the ratio of the two formulas keeps them all.
pub(super) struct Baseline {
    /// It faces the end.
    start: Horizon,
    end: Horizon,
    pub(super) length: f64,
    half_turn: Turn,
}

/// A triangle with a difference below this counts as thin.
const THIN: f64 = 1e-4;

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
            half_turn: Turn::new(0.5 * length),
        })
    }

    #[inline(always)]
    pub(super) fn distance_from_start<L: Lanes>(&self, place: Vector<L>) -> L {
        zenith_angle(self.start.local(place))
    }

    /// s, s − c, and the other two differences.
    #[inline(always)]
    fn factors<L: Lanes>(&self, from_start: L, from_end: L) -> [L; 4] {
        let (mean, lead, half) = (
            (from_start + from_end) * 0.5,
            (from_start - from_end) * 0.5,
            0.5 * self.length,
        );
        [
            mean + half,
            (mean - half).abs(),
            (lead + half).abs(),
            (-lead + half).abs(),
        ]
    }

    /// The offset on the sphere over y.
    #[inline(always)]
    fn flattening<L: Lanes>(&self, factors: [L; 4]) -> L {
        let (mut sines, mut angles) = (L::from(1.0), L::from(1.0));
        for factor in factors {
            let angle = factor.not_below(1e-30);
            (sines, angles) = (sines * sin_cos(angle).0, angles * angle);
        }
        (sines / angles).not_below(0.0).sqrt()
            * (self.length / (2.0 * self.half_turn.sin * self.half_turn.cos))
    }

    /// The point that is as far from the two ends as the place is, and on the same side.
    #[inline(always)]
    pub(super) fn plot<L: Lanes>(&self, place: Vector<L>, from_start: L, from_end: L) -> (L, L) {
        let x = (from_start - from_end) * (from_start + from_end) * (0.5 / self.length);
        let (left, factors) = (
            -dot(place, self.start.east()),
            self.factors(from_start, from_end),
        );
        let [s, a, b, c] = factors;
        let mut y = ((s * a * b * c).sqrt() * (2.0 / self.length)).times_sign_of(left);
        // Where the sides nearly add up to a great circle, sin s has the fewest digits.
        let is_thin = a.smaller(b).smaller(c).below((-s + PI).not_above(THIN));
        if is_thin.any() {
            y = L::select(is_thin, left / self.flattening(factors), y);
        }
        (x, y)
    }
}

impl LaneProjection for Baseline {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let place = unit_vector(longitude, latitude);
        self.plot(
            place,
            self.distance_from_start(place),
            zenith_angle(self.end.local(place)),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (from_start, from_end) = (
            (x + 0.5 * self.length).norm(y),
            (x - 0.5 * self.length).norm(y),
        );
        let sum = from_start + from_end;
        let (mean, lead) = (sin_cos(sum * 0.5), sin_cos(x * self.length / sum));
        // On axes at the baseline's middle, by the law of cosines.
        let up = mean.1 * lead.1 * self.half_turn.cos.recip();
        let ahead = mean.0 * lead.0 * self.half_turn.sin.recip();
        let left_squared = (-up).madd(up, (-ahead).madd(ahead, 1.0));
        let (mut left, is_thin) = (
            left_squared.sqrt().times_sign_of(y),
            left_squared.below(THIN),
        );
        if is_thin.any() {
            left = L::select(
                is_thin,
                y * self.flattening(self.factors(from_start, from_end)),
                left,
            );
        }
        let on_map = (sum + self.length).at_most(2.0 * (PI + OUTLINE_TOLERANCE));
        let (ahead, up) = self.half_turn.apply(ahead, up);
        place_of(self.start.global([-left.only_if(on_map), ahead, up]))
    }
}
