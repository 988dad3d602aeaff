//! Longer intervals from shorter ones.

use super::decimal::rounded_quotient;
use super::{Days, Header, Interval, IntervalError, Kind, MISSING};

/// The decimal places that a mean has beyond those of its values.
const EXTRA_PLACES: u8 = 3;

/// Sums rain and averages other data. An interval is missing if any part of it is.
///
/// Sums are exact. Means are rounded to three more decimal places than the values have.
pub struct Resampler {
    interval: Interval,
    group: usize,
    averages: bool,
    values: Vec<i64>,
}

impl Resampler {
    /// A resampler for the series that `header` describes.
    pub fn new(header: &Header, interval: Interval) -> Result<Self, IntervalError> {
        if interval.minutes() % header.interval.minutes() != 0 {
            return Err(IntervalError::NoMultiple(header.interval, interval));
        }
        Ok(Self {
            interval,
            group: (interval.minutes() / header.interval.minutes()) as usize,
            averages: header.kind != Kind::Rain,
            values: Vec::new(),
        })
    }

    /// The same days at the longer interval. Their integers must have 15 digits at most, as
    /// those of any file have; a result that overflows is missing.
    pub fn resample<'a>(&'a mut self, days: &Days<'a>) -> Days<'a> {
        if self.group == 1 {
            return *days;
        }
        let extra_places = if self.averages { EXTRA_PLACES } else { 0 };
        self.values.clear();
        self.values
            .extend(days.values.chunks(self.group).map(|group| {
                if group.contains(&MISSING) {
                    return MISSING;
                }
                let mut result: i128 = group.iter().map(|&value| i128::from(value)).sum();
                if self.averages {
                    let scaled = result * 10_i128.pow(EXTRA_PLACES.into());
                    result = rounded_quotient(scaled, group.len() as i128);
                }
                i64::try_from(result).unwrap_or(MISSING)
            }));
        Days {
            values: &self.values,
            interval: self.interval,
            power_of_ten: days.power_of_ten.saturating_sub_unsigned(extra_places),
            ..*days
        }
    }
}
