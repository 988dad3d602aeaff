//! Sums over parts of a series.

use super::{Decimal, Header, MISSING};

/// What some intervals amount to, in the integers of their series.
#[derive(Clone, Copy)]
pub struct Totals {
    pub sum: i128,
    pub present: u64,
    pub missing: u64,
    pub lowest: i64,
    pub highest: i64,
}

impl Totals {
    pub const EMPTY: Self = Self {
        sum: 0,
        present: 0,
        missing: 0,
        lowest: i64::MAX,
        highest: i64::MIN,
    };

    pub fn of(values: &[i64]) -> Self {
        let mut totals = Self::EMPTY;
        for &value in values.iter().filter(|&&value| value != MISSING) {
            totals.sum += i128::from(value);
            totals.present += 1;
            totals.lowest = totals.lowest.min(value);
            totals.highest = totals.highest.max(value);
        }
        totals.missing = values.len() as u64 - totals.present;
        totals
    }

    /// Adds `other` so many times.
    pub fn add(&mut self, other: Self, times: u64) {
        self.sum += other.sum * i128::from(times);
        self.present += other.present * times;
        self.missing += other.missing * times;
        self.lowest = self.lowest.min(other.lowest);
        self.highest = self.highest.max(other.highest);
    }

    pub fn intervals(&self) -> u64 {
        self.present + self.missing
    }

    /// The sum of rain or the mean of other data, as text; `None` if all is missing.
    pub fn amount(&self, is_rain: bool, power_of_ten: i8) -> Option<String> {
        let decimals = usize::try_from(1 - power_of_ten).unwrap_or(0);
        (self.present > 0).then(|| match is_rain {
            true => Decimal::new(self.sum, power_of_ten).to_string(),
            false => format!("{:.decimals$}", self.mean(power_of_ten)),
        })
    }

    pub fn mean(&self, power_of_ten: i8) -> f64 {
        Decimal::new(self.sum, power_of_ten).to_f64() / self.present as f64
    }

    /// The share of missing intervals. Rounding never hides that some are missing, or present.
    pub fn missing_share(&self) -> String {
        let percent = 100.0 * self.missing as f64 / self.intervals() as f64;
        match (self.missing, self.present) {
            (0, _) => "0 %".into(),
            (_, 0) => "100 %".into(),
            _ if percent < 0.1 => "< 0.1 %".into(),
            _ => format!("{:.1} %", percent.min(99.9)),
        }
    }
}

/// The unit of a single value or a sum, as a reader expects to see it.
pub fn unit_of(header: &Header) -> &str {
    if header.is_rain_depth() {
        "mm"
    } else {
        &header.unit
    }
}
