//! Rain per interval from a running total (Summenlinie), which is straight between its points.

use super::values::{Value, unit};
use crate::reg::{Interval, MISSING};

/// Between its points the total is rounded to these places. Its differences then lose no rain.
const PLACES: u32 = 3;

/// Points in the order of their times: seconds, and the units of a `Value` or `MISSING`.
#[derive(Default)]
pub struct RunningTotal {
    points: Vec<[i64; 2]>,
    places: u32,
}

impl RunningTotal {
    pub fn add(&mut self, seconds: i64, value: Option<Value>) -> Result<(), &'static str> {
        let units = value.map_or(MISSING, |value| value.units);
        if units != MISSING && self.points.last().is_some_and(|last| units < last[1]) {
            return Err("the running total falls");
        }
        self.places = self.places.max(value.map_or(0, |value| value.places));
        self.points.push([seconds, units]);
        Ok(())
    }

    /// How much the total rises in all, through its gaps too.
    pub fn rise(&self) -> i64 {
        let known: Vec<_> = self
            .points
            .iter()
            .filter(|point| point[1] != MISSING)
            .collect();
        known
            .windows(2)
            .map(|pair| (pair[1][1] - pair[0][1]).max(0))
            .fold(0, i64::saturating_add)
    }

    /// The start and the value of intervals; each value holds until the next. An interval that
    /// touches a gap is missing. `on_raster` says that every point is the start of one.
    pub fn intervals(
        &self,
        interval: Interval,
        on_raster: bool,
    ) -> impl Iterator<Item = (i64, Option<Value>)> {
        let (points, width) = (&self.points[..], interval.seconds());
        let places = if on_raster { self.places } else { PLACES };
        let [first, last] = [points.first(), points.last()].map(|it| it.map_or(0, |it| it[0]));
        let origin = if on_raster { first } else { 0 };
        let floor = move |time: i64| time - (time - origin).rem_euclid(width);
        let total_at = move |time: i64| {
            let after = points
                .partition_point(|point| point[0] < time)
                .min(points.len() - 1);
            let ([t0, v0], [t1, v1]) = (points[after.saturating_sub(1)], points[after]);
            let share = (time - t0) as f64 / (t1 - t0) as f64;
            let total = if time >= t1 || t0 == t1 {
                v1
            } else {
                v0 + ((v1 - v0) as f64 * share) as i64
            };
            (total + unit(places) / 2).div_euclid(unit(places)) * unit(places)
        };
        let mut start = floor(first);
        std::iter::from_fn(move || {
            let (here, end) = (start, start + width);
            if here >= last {
                return None;
            }
            let from = points
                .partition_point(|point| point[0] <= here)
                .saturating_sub(1);
            let to = points
                .partition_point(|point| point[0] < end)
                .min(points.len() - 1);
            let is_known = points[from..=to].iter().all(|point| point[1] != MISSING);
            let value = is_known.then(|| Value {
                units: total_at(end) - total_at(here),
                places,
            });
            // A dry spell or a gap needs only its first and its last interval.
            let is_still = to == from + 1 && (!is_known || points[from][1] == points[to][1]);
            start = if is_still {
                end.max(floor(points[to][0]) - width)
            } else {
                end
            };
            Some((here, value))
        })
    }
}
