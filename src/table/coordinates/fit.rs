//! How well the numbers of a table suit the coordinate system.

use super::value::{Spelling, Value};
use crate::table::cells::Row;
use crate::table::number::Number;

/// How much two numbers look like an easting and a northing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Unlikely,
    /// They may be coordinates, if perhaps of another system.
    Possible,
    /// They would be good the other way round.
    Swapped,
    Good,
}

/// What the table is expected to hold.
pub struct Expectation<'a> {
    pub is_degrees: bool,
    pub is_geocentric: bool,
    pub needs_third_column: bool,
    /// That of a UTM system.
    pub zone: Option<u8>,
    pub fit: &'a (dyn Fn([f64; 2]) -> Fit + Sync),
}

impl Expectation<'_> {
    pub fn value(&self, row: &Row, column: usize) -> Option<Value> {
        Value::parse(row.cell(column), self.is_degrees)
    }

    pub fn number(&self, row: &Row, column: usize) -> Option<f64> {
        Some(self.value(row, column)?.number.value)
    }

    /// Whether both cells are spelt in one way, as a pair is and a name beside a number is not.
    pub fn are_alike(&self, row: &Row, left: usize) -> bool {
        let spelling = |column| Some(self.value(row, column)?.spelling);
        spelling(left) == spelling(left + 1)
    }

    pub fn has_good_pair(&self, row: &Row) -> bool {
        (1..row.cells.len()).any(|right| {
            self.fit_of(row, [right - 1, right]) >= Some(Fit::Swapped)
                && self.are_alike(row, right - 1)
        })
    }

    /// `None` unless both cells are numbers.
    pub fn fit_of(&self, row: &Row, [east, north]: [usize; 2]) -> Option<Fit> {
        let values = [self.value(row, east)?, self.value(row, north)?];
        let pair = values.map(|value| value.number);
        let fit = (self.fit)(pair.map(|number| number.value));
        if values[0].spelling == Spelling::Bare {
            return Some(fit.min(Fit::Possible));
        }
        if self.is_degrees || !pair.iter().any(|number| number.is_ambiguous) {
            return Some(fit);
        }
        Some(fit.max((self.fit)(pair.map(Number::as_thousands))))
    }

    /// How many rows are good, at least swapped, at least possible, and numbers at all.
    pub fn tally(&self, rows: &[Row], columns: [usize; 2]) -> Tally {
        let mut tally = Tally::default();
        for row in rows.iter().filter(|row| !row.is_comment) {
            if let Some(fit) = self.fit_of(row, columns) {
                tally.good += usize::from(fit == Fit::Good);
                tally.good_or_swapped += usize::from(fit >= Fit::Swapped);
                tally.possible += usize::from(fit >= Fit::Possible);
                tally.numbers += 1;
            }
        }
        tally
    }
}

/// The better explanation of a table is the greater.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Tally {
    pub good_or_swapped: usize,
    pub good: usize,
    pub possible: usize,
    pub numbers: usize,
}
