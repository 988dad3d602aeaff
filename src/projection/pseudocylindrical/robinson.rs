//! `robin`: a map that is defined by a table.
//!
//! Robinson, "A new map projection: its development and characteristics" (1974). He left the
//! interpolation open. PROJ.4's is the cubic spline through the table from pole to pole, with one
//! cubic over the last two intervals ("not a knot").

use std::array::from_fn;

use super::parallels::{Parallels, with_parallels};
use crate::geodesy::angle::ROUNDING_SLACK;
use crate::math::polynomial;
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, rising_root};
use crate::projection::{Built, Frame};

const INTERVALS: usize = 18;
const NODES: usize = INTERVALS + 1;
/// In degrees.
const STEP: f64 = 5.0;

/// The lengths of the parallels, as parts of the equator's.
const LENGTHS: [f64; NODES] = [
    1.0, 0.9986, 0.9954, 0.99, 0.9822, 0.973, 0.96, 0.9427, 0.9216, 0.8962, 0.8679, 0.835, 0.7986,
    0.7597, 0.7186, 0.6732, 0.6213, 0.5722, 0.5322,
];

/// Their distances from the equator, as parts of the pole's.
const DISTANCES: [f64; NODES] = [
    0.0, 0.062, 0.124, 0.186, 0.248, 0.31, 0.372, 0.434, 0.4958, 0.5571, 0.6176, 0.6769, 0.7346,
    0.7903, 0.8435, 0.8936, 0.9394, 0.9761, 1.0,
];

const SPACING_SCALE: f64 = 0.8487;
const NORTHING_SCALE: f64 = 1.3523;

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    let parallels = Robinson {
        lengths: spline(&LENGTHS, 1.0),
        distances: spline(&DISTANCES, -1.0),
    };
    frame.use_sphere();
    with_parallels(frame, parallels)
}

/// For each interval, a cubic in the degrees from its start.
type Spline = [[f64; 4]; INTERVALS];

/// South of the equator, the table goes on with its values times `parity`.
fn spline(values: &[f64; NODES], parity: f64) -> Spline {
    let before = |row: &[f64; NODES], k: usize| match k {
        0 => parity * row[1],
        _ => row[k - 1],
    };
    let differences: [f64; INTERVALS] =
        from_fn(|k| before(values, k) - 2.0 * values[k] + values[k + 1]);

    // A bend is a sixth of the second derivative, with the interval as unit. Each sweep over
    // b[k−1] + 4 b[k] + b[k+1] = differences[k] gains at least one bit.
    let mut bends = [0.0; NODES];
    bends[INTERVALS - 1] = differences[INTERVALS - 1] / 6.0;
    for _ in 0..f64::MANTISSA_DIGITS {
        for k in 0..INTERVALS - 1 {
            bends[k] = 0.25 * (differences[k] - before(&bends, k) - bends[k + 1]);
        }
    }
    bends[INTERVALS] = 2.0 * bends[INTERVALS - 1] - bends[INTERVALS - 2];

    from_fn(|k| {
        let slope = values[k + 1] - values[k] - 2.0 * bends[k] - bends[k + 1];
        let terms = [values[k], slope, 3.0 * bends[k], bends[k + 1] - bends[k]];
        from_fn(|power| as_stored(terms[power] / STEP.powi(power as i32)))
    })
}

/// PROJ.4 holds a coefficient to six digits and in single precision. That moves the map by up to
/// 2.5 m, and leaves steps of that size between the intervals.
fn as_stored(coefficient: f64) -> f64 {
    if coefficient.abs() < 1e-15 {
        return 0.0;
    }
    let scale = 10.0_f64.powf(5.0 - coefficient.abs().log10().floor());
    f64::from(((coefficient * scale).round() / scale) as f32)
}

struct Robinson {
    lengths: Spline,
    distances: Spline,
}

impl Parallels for Robinson {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        let degrees = latitude.abs().to_degrees();
        let interval = (((degrees + ROUNDING_SLACK) / STEP) as usize).min(INTERVALS - 1);
        let [length, distance] = [&self.lengths, &self.distances]
            .map(|spline| polynomial(degrees - STEP * interval as f64, &spline[interval]));
        (
            SPACING_SCALE * length,
            (NORTHING_SCALE * distance).copysign(latitude),
        )
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        let distance = y.abs() / NORTHING_SCALE;
        let is_reached = |cubic: &[f64; 4]| cubic[0] <= distance + OUTLINE_TOLERANCE;
        let interval = self.distances[1..].partition_point(is_reached);
        let cubic = &self.distances[interval];
        let slope = [cubic[1], 2.0 * cubic[2], 3.0 * cubic[3]];
        let excess = |degrees| {
            (
                polynomial(degrees, cubic) - distance,
                polynomial(degrees, &slope),
            )
        };
        // A point in the gap between two intervals gets the next one's start.
        let degrees = rising_root(&excess, [0.0, STEP], (distance - cubic[0]) / cubic[1]);
        let latitude = (STEP * interval as f64 + degrees).to_radians();
        (self.at_latitude(latitude).0, latitude.copysign(y))
    }
}
