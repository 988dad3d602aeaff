//! Traces the lines on which a field has one value, by marching squares.

use std::collections::BTreeMap;

use super::field::{Field, Point, blend};
use crate::error::Error;
use crate::grid::review::words::Quantity;
use crate::plot::{multiples, round_step};

/// Pixels by which a drawn line may leave the traced one.
const TOLERANCE: f64 = 0.1;
/// Unless an interval is given there are about this many levels, or fewer.
const USUAL_LEVELS: f64 = 16.0;
const LEAST_USUAL_INTERVAL: f64 = 1e-6;
const MAX_LEVELS: f64 = 500.0;

/// The isolines of one quantity.
pub struct Family {
    pub quantity: &'static Quantity,
    pub range: Option<[f64; 2]>,
    pub interval: f64,
    pub lines: Vec<Isoline>,
}

impl Family {
    pub fn new(
        field: &Field,
        quantity: &'static Quantity,
        interval: Option<f64>,
    ) -> Result<Self, Error> {
        let range = field.span(quantity.slot).0;
        let [least, greatest] = range.unwrap_or_default();
        let usual = || round_step(((greatest - least) / USUAL_LEVELS).max(LEAST_USUAL_INTERVAL));
        let interval = interval.unwrap_or_else(usual);
        if !(interval > 0.0 && interval.is_finite()) || (greatest - least) / interval > MAX_LEVELS {
            return Err(Error::grid(format!(
                "the interval must be above 0, and give no more than {MAX_LEVELS} levels of the {}",
                quantity.name
            )));
        }
        let levels = multiples([least, greatest], interval);
        let lines = levels.flat_map(|level| trace(field, quantity.slot, level));
        Ok(Self {
            quantity,
            range,
            interval,
            lines: lines.collect(),
        })
    }
}

pub struct Isoline {
    pub level: f64,
    /// A sample apart at most. A closed line ends on its first point.
    pub points: Vec<Point>,
}

/// The side of a cell, by its two samples: the one below the level, and the one at or above it.
type Side = [usize; 2];

fn trace(field: &Field, slot: usize, level: f64) -> Vec<Isoline> {
    let mut next = crossings(field, slot, level);
    let point = |side: &Side| {
        let [low, high] = side.map(|sample| field.value(sample, slot));
        blend(
            field.place(side[0]),
            field.place(side[1]),
            (level - low) / (high - low),
        )
    };
    // Open lines first, from the side that nothing leads to. What remains are rings.
    let mut ends: Vec<_> = next.values().copied().collect();
    ends.sort_unstable();
    let (open, others): (Vec<Side>, Vec<Side>) = next
        .keys()
        .partition(|side| ends.binary_search(side).is_err());

    let mut lines = Vec::new();
    for start in open.into_iter().chain(others) {
        let sides: Vec<_> = std::iter::successors(Some(start), |side| next.remove(side)).collect();
        if sides.len() > 1 {
            let points = sides.iter().map(point).collect();
            lines.push(Isoline { level, points });
        }
    }
    lines
}

/// For each side through which the line enters a cell, the side through which it leaves.
fn crossings(field: &Field, slot: usize, level: f64) -> BTreeMap<Side, Side> {
    let (mut next, columns) = (BTreeMap::new(), field.columns);
    let cells = (0..columns * (field.rows - 1)).filter(|sample| (sample + 1) % columns != 0);
    for first in cells {
        let corners = [first, first + 1, first + columns + 1, first + columns];
        let values = corners.map(|sample| field.value(sample, slot));
        let high = values.map(|value| value >= level);
        if high == [high[0]; 4] || !values.iter().all(|value| value.is_finite()) {
            continue;
        }
        // Going round the cell, the line enters where the values rise, and leaves where they fall.
        for entry in (0..4).filter(|&corner| !high[corner] && high[(corner + 1) % 4]) {
            if let Some(exit) = (entry + 1..entry + 4).find(|corner| !high[(corner + 1) % 4]) {
                let side = |low: usize, high: usize| [corners[low % 4], corners[high % 4]];
                next.insert(side(entry, entry + 1), side(exit + 1, exit));
            }
        }
    }
    next
}

/// Drops the points that the eye would not miss (Douglas and Peucker).
pub fn simplified(points: &[Point]) -> Vec<Point> {
    let mut kept = vec![points[0]];
    let mut pending = vec![(0, points.len() - 1)];
    while let Some((from, to)) = pending.pop() {
        let offsets =
            (from + 1..to).map(|index| (index, offset(points[index], points[from], points[to])));
        match offsets.max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some((index, offset)) if offset > TOLERANCE => {
                pending.extend([(index, to), (from, index)])
            }
            _ => kept.push(points[to]),
        }
    }
    kept
}

pub fn distance(from: Point, to: Point) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

/// The distance of a point from a segment.
fn offset(point: Point, from: Point, to: Point) -> f64 {
    let along = (point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]);
    let share = along / distance(from, to).powi(2).max(1e-12);
    distance(point, blend(from, to, share.clamp(0.0, 1.0)))
}
