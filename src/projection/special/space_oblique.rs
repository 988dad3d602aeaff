//! `lsat` and `misrsom`: the Space Oblique Mercator, true to scale along a satellite's ground track.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 27, for the ellipsoid and a circular
//! orbit. Single letters are his. The *advance* λ″ is the angle along the orbit from its ascending
//! node, and φ″ that from its plane.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::horizon::{Vector, place_of};
use crate::error::{Code, PointError};
use crate::geodesy::angle::{DEGREE, without_whole_turns, wrap_longitude};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, Mapped, Projection};

struct Orbit {
    /// After so many revolutions the ground track repeats.
    paths: i32,
    /// The ascending node of path 0, in degrees.
    node: f64,
    inclination: f64,
    minutes: f64,
    /// The advance at which a path begins.
    start: f64,
}

/// Landsat's paths begin at row 1 of 248.
const FIRST_ROW: f64 = PI * (1.0 / 248.0 + 16.0 / 31.0);

const LANDSAT_1_TO_3: Orbit = Orbit {
    paths: 251,
    node: 128.87,
    inclination: 99.092,
    minutes: 103.266_932_3,
    start: FIRST_ROW,
};

const LANDSAT_4_AND_5: Orbit = Orbit {
    paths: 233,
    node: 129.3,
    inclination: 98.2,
    minutes: 98.884_120_2,
    start: FIRST_ROW,
};

const TERRA: Orbit = Orbit {
    paths: 233,
    node: 129.3056,
    inclination: 98.30382,
    minutes: 98.88,
    start: 0.0,
};

pub(super) fn landsat(parameters: &Parameters, frame: &mut Frame) -> Built {
    match parameters.integer("lsat")? {
        Some(1..=3) => build(parameters, frame, &LANDSAT_1_TO_3),
        Some(4 | 5) => build(parameters, frame, &LANDSAT_4_AND_5),
        _ => Err(parameters.error("lsat", Code::BadSatellite)),
    }
}

pub(super) fn misr(parameters: &Parameters, frame: &mut Frame) -> Built {
    build(parameters, frame, &TERRA)
}

fn build(parameters: &Parameters, frame: &mut Frame, orbit: &Orbit) -> Built {
    let path = parameters
        .integer("path")?
        .filter(|path| (1..=orbit.paths).contains(path));
    let path = path.ok_or_else(|| parameters.error("path", Code::BadPath))?;
    frame.central_meridian = orbit.node * DEGREE - TAU / f64::from(orbit.paths) * f64::from(path);
    Ok(Box::new(SpaceOblique::new(frame.ellipsoid, orbit)))
}

struct SpaceOblique {
    ellipsoid: Ellipsoid,
    /// Sine and cosine.
    inclination: (f64, f64),
    /// How far the earth turns for each radian of advance.
    drift: f64,
    start: f64,
    /// J, Q, T and W
    figure: [f64; 4],
    /// B, A₂, A₄, C₁ and C₃: the Fourier series of the ground track.
    series: [f64; 5],
}

impl SpaceOblique {
    const MAX_STEPS: usize = 50;
    /// Where Snyder ends the iteration for λ″. The centimetres that this leaves are part of every
    /// published coordinate.
    const LAST_CHANGE: f64 = 1e-7;

    fn new(ellipsoid: Ellipsoid, orbit: &Orbit) -> Self {
        let (sin, cos) = (orbit.inclination * DEGREE).sin_cos();
        let (e2, rest) = (ellipsoid.e2, 1.0 - ellipsoid.e2);
        let q = e2 * sin * sin / rest;
        let w = ((1.0 - e2 * cos * cos) / rest).powi(2) - 1.0;
        let mut map = Self {
            ellipsoid,
            inclination: (sin, cos),
            drift: orbit.minutes / 1440.0,
            start: orbit.start,
            figure: [rest.powi(3), q, q * (2.0 - e2) / rest, w],
            series: [0.0; 5],
        };
        map.series = map.fourier_series();
        map
    }

    /// Simpson's rule in steps of 9° over a quarter of the orbit.
    fn fourier_series(&self) -> [f64; 5] {
        let [j, q, _, w] = self.figure;
        let mut sums = [0.0; 5];
        let weights = [1.0, 4.0, 2.0, 4.0, 2.0, 4.0, 2.0, 4.0, 2.0, 4.0, 1.0];
        for (step, weight) in (0..).zip(weights) {
            let advance = f64::from(step) * 9.0 * DEGREE;
            let [with_q, with_w] = [q, w].map(|factor| 1.0 + factor * advance.sin().powi(2));
            let h = (with_q / with_w).sqrt()
                * (with_w / (with_q * with_q) - self.drift * self.inclination.1);
            let s = self.skew(advance);
            let (along, across) = ((h * j - s * s) / j.hypot(s), s * (h + j) / j.hypot(s));
            let wave = |order: f64| (order * advance).cos() * 2.0 / order;
            let terms = [
                along,
                along * wave(2.0),
                along * wave(4.0),
                across * wave(1.0),
                across * wave(3.0),
            ];
            for (sum, term) in sums.iter_mut().zip(terms) {
                *sum += weight * term / 30.0;
            }
        }
        sums
    }

    /// S
    fn skew(&self, advance: f64) -> f64 {
        let (sin, cos) = advance.sin_cos();
        let [_, with_q, with_t, with_w] = self.figure.map(|factor| 1.0 + factor * sin * sin);
        self.drift * self.inclination.0 * cos * (with_t / (with_w * with_q)).sqrt()
    }

    /// The point of the ground track, and the direction of the scan line through it.
    fn track(&self, advance: f64) -> [(f64, f64); 2] {
        let [b, a2, a4, c1, c3] = self.series;
        let wave = |order: f64| (order * advance).sin();
        let (j, s) = (self.figure[0], self.skew(advance));
        let length = j.hypot(s);
        [
            (
                b * advance + a2 * wave(2.0) + a4 * wave(4.0),
                c1 * wave(1.0) + c3 * wave(3.0),
            ),
            (-s / length, j / length),
        ]
    }

    /// The λ″ of a place within half a turn of `near`, and its sin φ″.
    fn sighting(&self, longitude: f64, latitude: f64, near: f64) -> Mapped {
        let (sin, cos) = latitude.sin_cos();
        let normal_radius = self.ellipsoid.w_squared(sin).sqrt().recip();
        let (radius, z) = (
            normal_radius * cos,
            normal_radius * (1.0 - self.ellipsoid.e2) * sin,
        );
        let (tilt_sin, tilt_cos) = self.inclination;
        let mut advance = near;
        for _ in 0..Self::MAX_STEPS {
            let (sin, cos) = (longitude + self.drift * advance).sin_cos();
            let (x, y) = (radius * cos, radius * sin);
            let next = near + without_whole_turns((tilt_cos * y + tilt_sin * z).atan2(x) - near);
            if (next - advance).abs() < Self::LAST_CHANGE {
                return Ok((next, tilt_cos * z - tilt_sin * y));
            }
            advance = next;
        }
        Err(PointError::OutsideDomain)
    }

    /// The inverse of the formulas, as if the iteration for λ″ went on to the end.
    fn exact_inverse(&self, (x, y): (f64, f64)) -> Mapped {
        let mut advance = x / self.series[0];
        for _ in 0..Self::MAX_STEPS {
            let [track, scan] = self.track(advance);
            let isometric = (y - track.1) / scan.1;
            let step = (x - track.0 - isometric * scan.0) / self.series[0];
            advance += step;
            if step.abs() < 1e-14 {
                let (longitude, latitude) = place_of(self.normal_at(advance, isometric.tanh()));
                return Ok((wrap_longitude(longitude - self.drift * advance), latitude));
            }
        }
        Err(PointError::OutsideMap)
    }

    /// The ellipsoid's normal where it is `offset` from the orbit's plane, with x towards the node.
    fn normal_at(&self, advance: f64, offset: f64) -> Vector {
        let ((sin, cos), (tilt_sin, tilt_cos)) = (advance.sin_cos(), self.inclination);
        // The point satisfies r² + offset² + e′² z² = 1, where z = r · rise + lift.
        let (rise, lift) = (sin * tilt_sin, offset * tilt_cos);
        let e2 = self.ellipsoid.second_eccentricity_squared();
        let (a, b) = (1.0 + e2 * rise * rise, e2 * rise * lift);
        let r = ((b * b + a * (1.0 - offset * offset - e2 * lift * lift)).sqrt() - b) / a;
        [
            r * cos,
            r * sin * tilt_cos - offset * tilt_sin,
            (r * rise + lift) * (1.0 + e2),
        ]
    }

    /// The map is cut along the equator opposite the track, so the hemisphere chooses a side.
    fn plot(&self, longitude: f64, latitude: f64, is_northern: bool) -> Mapped {
        // From the nearest polar approach, or from the next if that is not on this path.
        let approach = if is_northern {
            FRAC_PI_2
        } else {
            FRAC_PI_2 + PI
        };
        let mut sighting = self.sighting(longitude, latitude, approach)?;
        if sighting.0 <= self.start {
            sighting = self.sighting(longitude, latitude, FRAC_PI_2 + TAU)?;
        }
        if sighting.0 >= self.start + TAU {
            sighting = self.sighting(longitude, latitude, FRAC_PI_2)?;
        }
        let ([track, scan], isometric) = (self.track(sighting.0), sighting.1.atanh());
        Ok((track.0 + isometric * scan.0, track.1 + isometric * scan.1))
    }
}

impl Projection for SpaceOblique {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        self.plot(longitude, latitude, latitude >= 0.0)
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let (longitude, latitude) = self.exact_inverse((x, y))?;
        let slack = Self::LAST_CHANGE * y.cosh().min(1e3);
        let miss_in = |is_northern| {
            let image = self.plot(longitude, latitude, is_northern).ok()?;
            Some((x - image.0, y - image.1)).filter(|miss| miss.0.hypot(miss.1) <= slack)
        };
        let miss = miss_in(latitude > -slack).or_else(|| miss_in(latitude >= slack));
        // Aiming off by what the forward iteration leaves makes the round trip close.
        let miss = miss.ok_or(PointError::OutsideMap)?;
        self.exact_inverse((x + miss.0, y + miss.1))
    }
}
