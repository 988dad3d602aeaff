//! The unit in which series stream.

use super::{Decimal, Interval, Kind, Time};

/// Stands for a missing value among the integers of [`Days`] and of a [`Record`](super::Record).
pub const MISSING: i64 = i64::MIN;

/// What a day without any record means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AbsentDays {
    /// Dry for rain, since event files leave dry days out. Missing for other kinds of data, and
    /// among daily values, where a month always has its three lines.
    #[default]
    ByKind,
    /// Missing, for rain too.
    Missing,
    /// Dry for rain, among daily values too.
    Dry,
}

impl AbsentDays {
    pub(super) fn are_dry(self, kind: Kind, interval: Interval) -> bool {
        kind == Kind::Rain && (self == Self::Dry || (self == Self::ByKind && !interval.is_daily()))
    }
}

/// One day of a series, or a run of days that are all alike, so that a long gap costs nothing.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Days<'a> {
    /// When the first interval begins: midnight, or the reading time of daily values.
    pub start: Time,
    /// How many days in a row have these values.
    pub count: usize,
    /// The values of one day, as integers or [`MISSING`].
    pub values: &'a [i64],
    /// The width of an interval.
    pub interval: Interval,
    /// What the integers are multiplied by.
    pub power_of_ten: i8,
    /// False for days that the file leaves out.
    pub recorded: bool,
}

impl<'a> Days<'a> {
    /// One recorded day.
    pub fn new(start: Time, interval: Interval, power_of_ten: i8, values: &'a [i64]) -> Self {
        Self {
            start,
            count: 1,
            values,
            interval,
            power_of_ten,
            recorded: true,
        }
    }

    /// When an interval begins, counted from the first of the first day.
    pub fn time(&self, index: usize) -> Time {
        let seconds = self.interval.seconds().saturating_mul(index as i64);
        self.start.plus_seconds(seconds)
    }

    /// The start of each of the days.
    pub fn starts(&self) -> impl Iterator<Item = Time> + use<> {
        let start = self.start;
        (0..self.count as i64).map(move |day| start.plus_days(day))
    }

    /// What one of the integers means; `None` if it is missing.
    #[inline]
    pub fn decimal(&self, value: i64) -> Option<Decimal> {
        (value != MISSING).then(|| Decimal::new(value, self.power_of_ten))
    }
}

/// A stored integer as a number, with NaN for a missing one.
#[inline]
pub(crate) fn to_f64(value: i64, power_of_ten: i8) -> f64 {
    match value {
        MISSING => f64::NAN,
        _ => Decimal::new(value, power_of_ten).to_f64(),
    }
}
