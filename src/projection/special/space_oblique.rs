//! `lsat` and `misrsom`: the Space Oblique Mercator, true to scale along a satellite's ground track.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 27, for the ellipsoid and a circular
//! orbit. Single letters are his. The *advance* λ″ is the angle along the orbit from its ascending
//! node, and φ″ that from its plane.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::error::Code;
use crate::geodesy::angle::{DEGREE, without_whole_turns, wrap_longitude};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::horizon::place_of;
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, atan2, atanh, exp, iterate, sin_cos};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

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
    vectorised(SpaceOblique::new(frame, orbit))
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
    /// Whether the inverse goes on beyond the path's two ends.
    is_lenient: bool,
}

impl SpaceOblique {
    const MAX_STEPS: usize = 50;
    /// Where Snyder ends the iteration for λ″. The centimetres that this leaves are part of every
    /// published coordinate.
    const LAST_CHANGE: f64 = 1e-7;

    fn new(frame: &Frame, orbit: &Orbit) -> Self {
        let ellipsoid = frame.ellipsoid;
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
            is_lenient: frame.lenient,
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
            let s = self.skew(advance.sin_cos());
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

    /// S, from the sine and cosine of the advance.
    #[inline(always)]
    fn skew<L: Lanes>(&self, (sin, cos): (L, L)) -> L {
        let ([_, q, t, w], square) = (self.figure, sin * sin);
        let ratio = square.madd(t, 1.0) / (square.madd(w, 1.0) * square.madd(q, 1.0));
        cos * (self.drift * self.inclination.0) * ratio.sqrt()
    }

    /// The point of the ground track, and the westward slant of the scan line through it.
    #[inline(always)]
    fn track<L: Lanes>(&self, advance: L, (sin, cos): (L, L)) -> ((L, L), L) {
        let ([b, a2, a4, c1, c3], square) = (self.series, sin * sin);
        let x = (sin * cos).madd(square.madd(-8.0 * a4, 2.0 * a2 + 4.0 * a4), advance * b);
        (
            (x, sin * square.madd(-4.0 * c3, c1 + 3.0 * c3)),
            self.skew((sin, cos)) * self.figure[0].recip(),
        )
    }

    /// The λ″ of a place within half a turn of `near`, and its sin φ″.
    ///
    /// The place is `radius` from the earth's axis, and `z` from the equator's plane.
    #[inline(always)]
    fn sighting<L: Lanes>(&self, longitude: L, (radius, z): (L, L), near: L) -> (L, L) {
        let (tilt_sin, tilt_cos) = self.inclination;
        let ([advance, y], unsettled) = iterate(
            [near; 2],
            Self::MAX_STEPS,
            #[inline(always)]
            |[advance, _]| {
                let (sin, cos) = sin_cos(advance.madd(self.drift, longitude));
                let (x, y) = (radius * cos, radius * sin);
                let next =
                    near + without_whole_turns(atan2(y.madd(tilt_cos, z * tilt_sin), x) - near);
                (
                    [next, y],
                    (next - advance).abs().at_least(Self::LAST_CHANGE),
                )
            },
        );
        (advance.only_if(!unsettled), z.madd(tilt_cos, y * -tilt_sin))
    }

    /// The sighting on this path. The map is cut along the equator opposite the track, so the
    /// hemisphere chooses a side.
    #[inline(always)]
    fn on_path<L: Lanes>(&self, longitude: L, position: (L, L), is_northern: L::Mask) -> (L, L) {
        // From the nearest polar approach, or from the next if that is not on this path.
        let approach = L::select(is_northern, FRAC_PI_2, FRAC_PI_2 + PI);
        let ([_, advance, offset], _) = iterate(
            [approach; 3],
            3,
            #[inline(always)]
            |[near, ..]| {
                let (advance, offset) = self.sighting(longitude, position, near);
                let (is_early, is_late) = (
                    advance.at_most(self.start),
                    advance.at_least(self.start + TAU),
                );
                (
                    [
                        L::select(is_early, FRAC_PI_2 + TAU, FRAC_PI_2),
                        advance,
                        offset,
                    ],
                    is_early | is_late,
                )
            },
        );
        (advance, offset)
    }

    /// The point of the ellipsoid at a sighting, with x towards the node.
    #[inline(always)]
    fn position<L: Lanes>(&self, advance: L, offset: L) -> [L; 3] {
        let ((sin, cos), (tilt_sin, tilt_cos)) = (sin_cos(advance), self.inclination);
        // It satisfies r² + offset² + e′² z² = 1, where z = r · rise + lift.
        let (rise, lift) = (sin * tilt_sin, offset * tilt_cos);
        let e2 = self.ellipsoid.second_eccentricity_squared();
        let (a, b) = ((rise * e2).madd(rise, 1.0), rise * lift * e2);
        let c = (lift * -e2).madd(lift, (-offset).madd(offset, 1.0));
        let r = (b.madd(b, a * c).sqrt() - b) / a;
        [
            r * cos,
            (r * sin).madd(tilt_cos, offset * -tilt_sin),
            r.madd(rise, lift),
        ]
    }
}

impl LaneProjection for SpaceOblique {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let Latitude { sin, cos, .. } = Latitude::between_poles(latitude);
        let normal_radius = self.ellipsoid.w_squared(sin).sqrt().recip();
        let position = (
            normal_radius * cos,
            normal_radius * sin * (1.0 - self.ellipsoid.e2),
        );
        let (advance, offset) = self.on_path(longitude, position, latitude.at_least(0.0));
        let (track, slant) = self.track(advance, sin_cos(advance));
        let across = atanh(offset) / slant.madd(slant, 1.0).sqrt();
        ((-slant).madd(across, track.0), track.1 + across)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        // 1. The sighting, by Newton's method with the slope's leading terms.
        let [b, a2, _, c1, _] = self.series;
        let full_slant = self.drift * self.inclination.0 / self.figure[0];
        let start = [x * b.recip(), y, y];
        let ([advance, across, slant], unsettled) = iterate(
            start,
            Self::MAX_STEPS,
            #[inline(always)]
            |[advance, ..]| {
                let (sin, cos) = sin_cos(advance);
                let (track, slant) = self.track(advance, (sin, cos));
                let across = y - track.1;
                let slope = (across * sin).madd(
                    full_slant,
                    (slant * cos).madd(c1, (sin * sin).madd(-4.0 * a2, b + 2.0 * a2)),
                );
                let step = slant.madd(across, x - track.0) / slope;
                (
                    [advance + step, (step * cos).madd(-c1, across), slant],
                    step.abs().above(1e-9),
                )
            },
        );
        let growth = exp((across * slant.madd(slant, 1.0).sqrt() * 2.0).only_if(!unsettled));
        let offset = (growth - 1.0) / (growth + 1.0);

        // 2. The forward way must choose this sighting. On the cut, either hemisphere will do.
        let [out, east, z] = self.position(advance, offset);
        let longitude = wrap_longitude(advance.madd(-self.drift, atan2(east, out)));
        let start = [L::from(Self::LAST_CHANGE), z, z];
        let ([_, lag, sway], is_elsewhere) = iterate(
            start,
            2,
            #[inline(always)]
            |[bias, ..]| {
                let found = self.on_path(longitude, (out.norm(east), z), (z + bias).above(0.0));
                let (lag, sway) = (advance - found.0, offset - found.1);
                (
                    [-bias, lag, sway],
                    !lag.abs().at_most(100.0 * Self::LAST_CHANGE) & z.finite(),
                )
            },
        );

        // 3. Aiming off by what the forward iteration leaves makes the round trip close.
        let (lag, sway) = (
            L::select(
                is_elsewhere,
                if self.is_lenient { 0.0 } else { f64::NAN },
                lag,
            ),
            L::select(is_elsewhere, 0.0, sway),
        );
        let [out, east, z] = self.position(advance + lag, offset + sway);
        let (longitude, latitude) = place_of([out, east, z * (1.0 - self.ellipsoid.e2).recip()]);
        (
            wrap_longitude((advance + lag).madd(-self.drift, longitude)),
            latitude,
        )
    }
}
