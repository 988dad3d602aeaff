//! The layout of one table, and what it makes of each row.

use std::cmp::Ordering;
use std::ops::Range;

use super::unnamed::{self, Choice};
use super::{Expectation, Fit, Notation, Number, Row, Rows, Separator};

pub struct Layout {
    pub separator: Separator,
    pub notation: Notation,
    /// Easting, northing, and the height if it takes part.
    pub columns: Vec<usize>,
    /// The most decimals that a coordinate of the first rows has.
    pub decimals: usize,
    /// What was decided and might have been decided otherwise.
    pub notes: Vec<String>,
    /// The lines above this one are titles and the header.
    pub(super) first_line: u64,
    pub header: Option<String>,
    /// A row with more cells than the header has an unquoted separator in one of them.
    pub(super) max_width: Option<usize>,
    /// That of the first point.
    pub(super) usual_northing: Option<f64>,
    /// How many cells most rows have.
    pub(super) usual_cells: usize,
    /// Between blanks a name may take any number of cells. A row whose run of numbers lies
    /// elsewhere than this is searched by itself.
    pub(super) usual_run: Option<Range<usize>>,
}

/// What a row holds.
pub enum Content {
    /// A title, the header, a comment or nothing.
    Text,
    /// A title or comment that could be meant as a point.
    PointInText,
    /// The columns and the numbers of easting, northing and height.
    Point([Option<(usize, Number)>; 3]),
    Fault(String),
}

impl Layout {
    pub fn content(&self, row: &Row, expected: &Expectation) -> Content {
        if row.is_comment || row.line < self.first_line {
            let is_remark = row.text().trim_start().starts_with("# ");
            return if !is_remark && self.holds_point(row, expected) {
                Content::PointInText
            } else {
                Content::Text
            };
        }
        match self.point(row, expected) {
            Ok(point) => Content::Point(point),
            Err(_) if row.is_empty() || self.header.as_deref() == Some(row.text()) => Content::Text,
            Err(fault) => Content::Fault(fault),
        }
    }

    fn pair(&self) -> [usize; 2] {
        [self.columns[0], self.columns[1]]
    }

    fn holds_point(&self, row: &Row, expected: &Expectation) -> bool {
        expected.fit_of(row, self.pair()) == Some(Fit::Good)
    }

    fn point(
        &self,
        row: &Row,
        expected: &Expectation,
    ) -> Result<[Option<(usize, Number)>; 3], String> {
        if let Some(max_width) = self.max_width.filter(|&width| row.width() > width) {
            return Err(format!(
                "the row has {} cells and the header {max_width}: put quotes around a cell that \
                 holds the separator, or give --columns by number",
                row.width()
            ));
        }
        if row.has_line_breaks && self.swallows_point(row, expected) {
            return Err("a quoted cell runs on over a line that looks like a row".into());
        }
        let shift = self.shift(row, expected)?;
        let mut point = [None; 3];
        for (slot, column) in point.iter_mut().zip(&self.columns) {
            let column = column.saturating_add_signed(shift);
            let number = (self.notation.read(row.cell(column)))
                .map_err(|fault| format!("column {} {fault}", column + 1))?;
            *slot = Some((column, number));
        }
        Ok(point)
    }

    /// Two ditto marks below each other read as one quoted cell.
    fn swallows_point(&self, row: &Row, expected: &Expectation) -> bool {
        let mut inner = Row::default();
        let points = row.text().lines().filter(|line| {
            Rows::new(line, self.separator, 0).read(&mut inner)
                && self.holds_point(&inner, expected)
        });
        points.count() > 1
    }

    /// How far right of their usual columns the coordinates of this row stand.
    fn shift(&self, row: &Row, expected: &Expectation) -> Result<isize, String> {
        let [east, north] = self.pair();
        let usual = east.min(north);
        let Some(usual_run) = &self.usual_run else {
            return if self.has_slipped(row, expected) {
                Err("a cell too many or too few has moved the coordinates".into())
            } else {
                Ok(0)
            };
        };
        if *usual_run == run_of_numbers(row, usual) {
            return Ok(0);
        }
        let has_decimals = |column| Number::has_decimals(row.cell(column));
        // Where a coordinate is spoilt, its neighbours must not stand in for it.
        let is_convincing = |left: usize| {
            let pair = unnamed::pair_at(left, north < east);
            let northing = Number::parse(row.cell(pair[1])).map(|number| number.value);
            let is_like_the_others = are_similar(northing, self.usual_northing)
                && (!expected.is_degrees || self.decimals == 0);
            expected.fit_of(row, pair) >= Some(Fit::Swapped)
                && (has_decimals(left) || is_like_the_others)
                && !(0..left).any(|it| has_decimals(it) || is_spoilt_number(row.cell(it)))
        };
        match unnamed::choose(std::slice::from_ref(row), expected, north < east) {
            Choice::Certain(left) | Choice::Likely(left) if left == usual => Ok(0),
            Choice::Certain(left) | Choice::Likely(left) if is_convincing(left) => {
                Ok(left as isize - usual as isize)
            }
            Choice::Ambiguous(rivals) if has_decimals(usual) && rivals.contains(&usual) => Ok(0),
            Choice::Unsuitable(left) if left == usual => Ok(0),
            // Reading the usual cells will tell which of them is at fault.
            _ if expected.fit_of(row, self.pair()).is_none() => Ok(0),
            _ => Err("several of its numbers could be the coordinates: give --columns".into()),
        }
    }

    /// Whether a row of unusual length has its point one column further right or left.
    fn has_slipped(&self, row: &Row, expected: &Expectation) -> bool {
        let left = self.columns[0].min(self.columns[1]);
        let (by, has_decimals) = match row.cells.len().cmp(&self.usual_cells) {
            Ordering::Greater => (1, false),
            Ordering::Less if left > 0 => (-1, true),
            _ => return false,
        };
        let moved = self.pair().map(|column| column.saturating_add_signed(by));
        Number::has_decimals(row.cell(left - usize::from(by < 0))) == has_decimals
            && expected.fit_of(row, moved) == Some(Fit::Good)
    }
}

/// Whether both are there and within a factor of two.
pub(super) fn are_similar(value: Option<f64>, model: Option<f64>) -> bool {
    (value.zip(model)).is_some_and(|(value, model)| (0.5..2.0).contains(&(value / model)))
}

/// Such as `7.5x` or `249o000`, but not a name such as `12a`.
fn is_spoilt_number(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    let is_missing = ["nan", "na", "null", "-", "?"].contains(&&*cell.to_lowercase());
    let is_numeric = 2 * digits >= cell.len() && (digits > 4 || cell.contains(['.', ',']));
    is_missing || (is_numeric && Number::parse(cell).is_none())
}

/// The unbroken run of cells around `column` that look like numbers.
pub(super) fn run_of_numbers(row: &Row, column: usize) -> Range<usize> {
    let is_numeric = |column: &usize| {
        let cell = row.cell(*column);
        !cell.is_empty() && (cell.bytes()).all(|byte| matches!(byte, b'+'..=b'9' | b'e' | b'E'))
    };
    let before = (0..column).rev().take_while(is_numeric).count();
    column - before..column + (column..).take_while(is_numeric).count()
}
