//! The first rows of a table, and how well their numbers suit the coordinate system.

use super::{Batch, Number, Row, Separator};

/// Rows that are neither empty nor comments.
const SAMPLE_ROWS: usize = 200;

/// How much two numbers look like an easting and a northing.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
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
    pub fit: &'a (dyn Fn([f64; 2]) -> Fit + Sync),
}

impl Expectation<'_> {
    /// `None` unless both cells are numbers.
    pub(super) fn fit_of(&self, row: &Row, [east, north]: [usize; 2]) -> Option<Fit> {
        let pair = [
            Number::parse(row.cell(east))?,
            Number::parse(row.cell(north))?,
        ];
        let fit = (self.fit)(pair.map(|number| number.value));
        if self.is_degrees || !pair.iter().any(|number| number.is_ambiguous) {
            return Some(fit);
        }
        let other = (self.fit)(pair.map(Number::as_thousands));
        Some(if other > fit { other } else { fit })
    }

    /// How many rows are good, at least swapped, at least possible, and numbers at all.
    pub(super) fn tally(&self, rows: &[Row], columns: [usize; 2]) -> Tally {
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
pub(super) struct Tally {
    pub good_or_swapped: usize,
    pub good: usize,
    pub possible: usize,
    pub numbers: usize,
}

/// The first rows below `skip` lines that hold something, comments among them.
pub(super) fn sample(batch: &Batch, separator: Separator, skip: u64) -> Vec<Row<'_>> {
    let (mut rows, mut row) = (batch.rows(separator), Row::default());
    let (mut sample, mut count) = (Vec::new(), 0);
    while count < SAMPLE_ROWS && rows.read(&mut row) {
        if row.line > skip && !row.is_empty() {
            count += usize::from(!row.is_comment);
            sample.push(row.clone());
        }
    }
    sample
}
