//! The geodesics that start at one place, on lanes.
//!
//! Karney, "Algorithms for geodesics", J. Geodesy 87 (2013), whose letters these are: a geodesic is
//! a great circle on the sphere of the reduced latitude β, with the arc σ and the longitude ω from
//! its node, which it leaves at the azimuth α₀. The series end where [`defeats_series`] allows.
//!
//! [`defeats_series`]: super::flattened::defeats_series

use super::direction::{Direction, Turn};
use super::ellipsoid::Ellipsoid;
use super::latitude::Latitude;
use crate::math::{Lanes, atan2, iterate, polynomial, sin_cos, sin_cos_after_step};

/// Lengths are in units of the major axis, and longitudes count from the start.
pub(crate) struct GeodesicFan {
    flattening: f64,
    axis_ratio: f64,
    second_eccentricity_squared: f64,
    /// β at the start.
    start: Turn,
    /// A₃ and C₃ₗ / εˡ, in powers of ε.
    longitude_mean: [f64; 5],
    longitude_waves: [[f64; 3]; 3],
}

/// Sine and cosine.
type Angle<L> = (L, L);

/// What is constant along one geodesic.
#[derive(Clone, Copy)]
struct Line<L> {
    sin_node_azimuth: L,
    epsilon: L,
    /// σ at the start.
    start: Angle<L>,
}

/// Σ cₗ sin 2lσ, by Clenshaw's recurrence.
#[inline(always)]
fn waves<L: Lanes, const N: usize>((sin, cos): Angle<L>, c: [L; N]) -> L {
    let twice_cos = (cos - sin) * (cos + sin) * 2.0;
    let (mut sum, mut before) = (c[N - 1], L::from(0.0));
    for l in (0..N - 1).rev() {
        (sum, before) = (twice_cos.madd(sum, c[l] - before), sum);
    }
    sin * cos * 2.0 * sum
}

#[inline(always)]
fn sum_of<L: Lanes>(a: Angle<L>, b: Angle<L>) -> Angle<L> {
    (a.0.madd(b.1, a.1 * b.0), a.1.madd(b.1, -(a.0 * b.0)))
}

impl<L: Lanes> Line<L> {
    /// A₁ and C₁ₗ, for the length.
    #[inline(always)]
    fn length_series(&self) -> (L, [L; 4]) {
        let (e, e2) = (self.epsilon, self.epsilon * self.epsilon);
        let mean = polynomial(e2, &[1.0, 1.0 / 4.0, 1.0 / 64.0]) / (-e + 1.0);
        let terms = [
            e * polynomial(e2, &[-1.0 / 2.0, 3.0 / 16.0, -1.0 / 32.0]),
            e2 * e2.madd(1.0 / 32.0, -1.0 / 16.0),
            e2 * e * e2.madd(3.0 / 256.0, -1.0 / 48.0),
            e2 * e2 * (-5.0 / 512.0),
        ];
        (mean, terms)
    }

    /// C′₁ₗ, for the arc from the length.
    #[inline(always)]
    fn arc_series(&self) -> [L; 5] {
        let (e, e2) = (self.epsilon, self.epsilon * self.epsilon);
        [
            e * polynomial(e2, &[1.0 / 2.0, -9.0 / 32.0, 205.0 / 1536.0]),
            e2 * e2.madd(-37.0 / 96.0, 5.0 / 16.0),
            e2 * e * e2.madd(-75.0 / 128.0, 29.0 / 96.0),
            e2 * e2 * (539.0 / 1536.0),
            e2 * e2 * e * (3467.0 / 7680.0),
        ]
    }
}

impl GeodesicFan {
    /// In radians of arc. Nearer to the antipode, more than one geodesic may be the shortest.
    pub(crate) const MAX_ARC: f64 = 3.0;

    /// The start is no pole.
    pub(crate) fn new(ellipsoid: &Ellipsoid, start: Latitude<f64>) -> Self {
        let (n, axis_ratio) = (ellipsoid.third_flattening(), ellipsoid.axis_ratio());
        let of_n = |terms: [f64; 3], divisor: f64| polynomial(n, &terms) / divisor;
        Self {
            flattening: ellipsoid.e2 / (1.0 + axis_ratio),
            axis_ratio,
            second_eccentricity_squared: ellipsoid.second_eccentricity_squared(),
            start: Turn::new((axis_ratio * start.sin).atan2(start.cos)),
            longitude_mean: [
                1.0,
                of_n([1.0, -1.0, 0.0], -2.0),
                of_n([2.0, 1.0, -3.0], -8.0),
                of_n([1.0, 3.0, 1.0], -16.0),
                of_n([3.0, 2.0, 0.0], -64.0),
            ],
            longitude_waves: [
                [
                    of_n([1.0, -1.0, 0.0], 4.0),
                    of_n([1.0, 0.0, -1.0], 8.0),
                    of_n([3.0, 3.0, -1.0], 64.0),
                ],
                [
                    of_n([2.0, -3.0, 1.0], 32.0),
                    of_n([3.0, -2.0, -3.0], 64.0),
                    3.0 / 128.0,
                ],
                [of_n([5.0, -9.0, 5.0], 192.0), 3.0 / 128.0, 0.0],
            ],
        }
    }

    #[inline(always)]
    fn line<L: Lanes>(&self, (sin, cos): Angle<L>) -> Line<L> {
        // Along the equator any place is a node.
        let along = cos * self.start.cos + 1e-100;
        let cos_squared = along.madd(along, self.start.sin * self.start.sin);
        let scale = cos_squared.sqrt().recip();
        let k2 = cos_squared * self.second_eccentricity_squared;
        Line {
            sin_node_azimuth: sin * self.start.cos,
            epsilon: k2 / (k2 + 1.0).sqrt().madd(2.0, k2 + 2.0),
            start: (scale * self.start.sin, scale * along),
        }
    }

    /// By how much the longitude lags behind ω after an arc.
    #[inline(always)]
    fn lag<L: Lanes>(&self, line: &Line<L>, arc: L, end: Angle<L>) -> L {
        let (e, [first, second, third]) = (line.epsilon, &self.longitude_waves);
        let terms = [
            e * polynomial(e, first),
            e * e * polynomial(e, second),
            e * e * e * polynomial(e, third),
        ];
        let integral = arc + (waves(end, terms) - waves(line.start, terms));
        line.sin_node_azimuth * self.flattening * polynomial(e, &self.longitude_mean) * integral
    }

    /// The distance of a place, times the sine and the cosine of its azimuth.
    ///
    /// NaN beyond [`Self::MAX_ARC`].
    #[inline(always)]
    pub(crate) fn sight<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let Latitude { sin, cos, .. } = Latitude::between_poles(latitude);
        let scale = cos.norm(sin * self.axis_ratio).recip();
        let (north, across) = (sin * self.axis_ratio * scale, cos * scale);

        // Newton's method for ω, with the slope of the lag's first term.
        let start = [longitude, 0.0.into(), 0.0.into()];
        let ([_, x, y], unsettled) = iterate(
            start,
            8,
            #[inline(always)]
            |[omega, ..]| {
                let (sin, cos) = sin_cos(omega);
                let place =
                    Direction::unit(across * cos, across * sin, north).centred_on(self.start);
                let aside = place.east.norm(place.north);
                let (arc, per_aside) = (atan2(aside, place.out), aside.not_below(1e-100).recip());
                let azimuth = (place.east * per_aside, place.north * per_aside);
                let line = self.line(azimuth);
                let end = sum_of(line.start, (aside, place.out));

                let square = line.sin_node_azimuth * line.sin_node_azimuth;
                let turning = (across * cos).madd(self.start.cos, -(square * place.out));
                let slope = (arc * per_aside)
                    .madd(turning, square)
                    .madd(-self.flattening, 1.0);
                let miss = longitude + self.lag(&line, arc, end) - omega;

                let (mean, terms) = line.length_series();
                let integral = arc + (waves(end, terms) - waves(line.start, terms));
                let is_near = arc.at_most(Self::MAX_ARC);
                let distance = (mean * integral * self.axis_ratio).only_if(is_near);
                let next = [
                    omega + miss / slope,
                    distance * azimuth.0,
                    distance * azimuth.1,
                ];
                (next, miss.abs().above(2e-14) & is_near)
            },
        );
        (x.only_if(!unsettled), y)
    }

    /// Longitude and latitude of the place that [`Self::sight`] gives as `x` and `y`.
    #[inline(always)]
    pub(crate) fn reach<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let distance = x.norm(y);
        let scale = distance.not_below(1e-100).recip();
        let azimuth = (x * scale, y * scale);
        let line = self.line(azimuth);

        // τ is the length from the node, on the scale of the arc.
        let (mean, terms) = line.length_series();
        let tau = distance / (mean * self.axis_ratio) + waves(line.start, terms);
        let turn = sin_cos(tau);
        let rest = waves(sum_of(line.start, turn), line.arc_series());
        let (sin, cos) = sin_cos_after_step(turn.0, turn.1, rest);

        let place = Direction::unit(cos, sin * azimuth.0, sin * azimuth.1)
            .centred_on(self.start.reversed());
        let across = place.axis_distance_squared().sqrt() * self.axis_ratio;
        (
            place.longitude() - self.lag(&line, tau + rest, sum_of(line.start, (sin, cos))),
            atan2(place.north, across),
        )
    }
}

#[cfg(test)]
mod tests {
    use geographiclib_rs::{DirectGeodesic, Geodesic};

    use super::*;
    use crate::geodesy::angle::without_whole_turns;

    #[test]
    fn both_problems_agree_with_geographiclib() {
        for (flattening, tolerance) in [(1.0 / 298.0, 1e-13), (1.0 / 101.0, 2e-12)] {
            let geodesic = Geodesic::new(1.0, flattening);
            for start in [-89.0, -30.0, 0.0, 48.0_f64] {
                let ellipsoid = Ellipsoid::from_flattening(1.0, flattening);
                let fan = GeodesicFan::new(&ellipsoid, Latitude::new(start.to_radians()));
                for azimuth in (-180..180).step_by(15).map(f64::from) {
                    for distance in [0.0, 1e-7, 0.01, 1.0, 2.0, 2.9] {
                        let (latitude, longitude): (f64, f64) =
                            geodesic.direct(start, 0.0, azimuth, distance);
                        let (longitude, latitude) = (longitude.to_radians(), latitude.to_radians());
                        let (sin, cos) = azimuth.to_radians().sin_cos();
                        let (x, y) = fan.sight(longitude, latitude);
                        let miss = (x - distance * sin).hypot(y - distance * cos);
                        assert!(
                            miss < 10.0 * tolerance,
                            "{start} {azimuth} {distance}: {miss}"
                        );
                        let place = fan.reach(distance * sin, distance * cos);
                        let east = without_whole_turns(place.0 - longitude) * latitude.cos();
                        let miss = east.hypot(place.1 - latitude);
                        assert!(miss < tolerance, "{start} {azimuth} {distance}: {miss}");
                    }
                }
            }
        }
    }
}
