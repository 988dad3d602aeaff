//! The layout of one table, and what it makes of each row.

use std::cmp::Ordering;
use std::ops::Range;

use super::fit::{Expectation, Fit};
use super::unnamed::{self, Choice};
use super::value::{Notation, Spelling, join_words};
use crate::table::cells::{Row, Rows, Separator};
use crate::table::head::has_digit;
use crate::table::number::Number;

const SLIPPED: &str = "a cell too many or too few has moved the coordinates";

/// Where one point of a row stands.
pub struct Place {
    /// Easting, northing, and the height if it takes part.
    pub columns: Vec<usize>,
    pub zone: Option<usize>,
}

pub struct Point {
    /// The columns and the numbers of easting, northing and height.
    pub cells: [Option<(usize, Number)>; 3],
    pub zone: Option<usize>,
}

pub struct Layout {
    pub separator: Separator,
    pub notation: Notation,
    /// There is at least one.
    pub places: Vec<Place>,
    /// The most decimals that a coordinate of the first rows has.
    pub decimals: usize,
    /// What was decided and might have been decided otherwise.
    pub notes: Vec<String>,
    /// The lines above this one are titles and the header.
    pub first_line: u64,
    pub header: Option<String>,
    /// A column that seems to hold heights and is not transformed.
    pub idle_heights: Option<usize>,
    /// A row with more cells than the header has an unquoted separator in one of them.
    pub max_width: Option<usize>,
    /// That of the first point.
    pub usual_northing: Option<f64>,
    /// How many cells most rows have.
    pub usual_cells: usize,
    /// Between blanks a name may take any number of cells. A row whose run of numbers lies
    /// elsewhere than this is searched by itself.
    pub usual_run: Option<Range<usize>>,
}

/// What a row holds.
pub enum Content {
    /// A title, the header, a comment or nothing.
    Text,
    /// A title or comment that could be meant as a point.
    PointInText,
    Points,
    Fault(String),
}

impl Layout {
    /// Fills `points` if that is what the row holds.
    pub fn content(
        &self,
        row: &mut Row,
        expected: &Expectation,
        points: &mut Vec<Point>,
    ) -> Content {
        if self.separator == Separator::BLANKS && row.cells.len() != self.usual_cells {
            join_words(row, expected.is_degrees);
        }
        if row.is_comment || row.line < self.first_line {
            let is_remark = row.text().trim_start().starts_with("# ");
            return if !is_remark && self.holds_point(row, expected) {
                Content::PointInText
            } else {
                Content::Text
            };
        }
        match self.read_points(row, expected, points) {
            Ok(()) => Content::Points,
            Err(_) if row.is_empty() || self.header.as_deref() == Some(row.text()) => Content::Text,
            Err(fault) => Content::Fault(fault),
        }
    }

    fn pair(&self) -> [usize; 2] {
        [self.places[0].columns[0], self.places[0].columns[1]]
    }

    fn holds_point(&self, row: &Row, expected: &Expectation) -> bool {
        expected.fit_of(row, self.pair()) == Some(Fit::Good)
    }

    fn read_points(
        &self,
        row: &Row,
        expected: &Expectation,
        points: &mut Vec<Point>,
    ) -> Result<(), String> {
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
        if shift != 0 && (self.places.len() > 1 || self.places[0].zone.is_some()) {
            return Err(SLIPPED.into());
        }
        points.clear();
        for Place { columns, zone } in &self.places {
            let is_absent = || {
                columns[..2]
                    .iter()
                    .all(|&column| !has_digit(row.cell(column)))
            };
            if self.places.len() > 1 && is_absent() {
                continue;
            }
            if expected.is_degrees && has_hemispheres_apart(row, [columns[0], columns[1]]) {
                return Err(
                    "south or west stands in a cell of its own: join it to its angle".into(),
                );
            }
            let mut cells = [None; 3];
            for (axis, (slot, column)) in cells.iter_mut().zip(columns).enumerate() {
                let column = column.saturating_add_signed(shift);
                let number = (self.notation.read(row.cell(column), axis))
                    .map_err(|fault| format!("column {} {fault}", column + 1))?;
                *slot = Some((column, number));
            }
            points.push(Point { cells, zone: *zone });
        }
        match points[..] {
            [] => Err("the row has none of its points".into()),
            _ => Ok(()),
        }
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
                Err(SLIPPED.into())
            } else {
                Ok(0)
            };
        };
        if *usual_run == run_of_numbers(row, usual) {
            return Ok(0);
        }
        // Marks and letters show a coordinate as well as decimals do.
        let has_decimals = |column| {
            let value = expected.value(row, column);
            value.is_some_and(|it| it.number.decimals > 0 || it.spelling == Spelling::Marked)
        };
        // Where a coordinate is spoilt, its neighbours must not stand in for it.
        let is_convincing = |left: usize| {
            let pair = unnamed::pair_at(left, north < east);
            let northing = expected.number(row, pair[1]);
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
        let left = self.pair()[0].min(self.pair()[1]);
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

/// Such as `9.18;W;48.77;S`, whose signs would be lost.
#[inline]
fn has_hemispheres_apart(row: &Row, pair: [usize; 2]) -> bool {
    let are_signed = |letters: [&str; 2]| matches!(letters, ["W", "N" | "S"] | ["E" | "O", "S"]);
    pair[0].abs_diff(pair[1]) == 2
        && [1, -1]
            .into_iter()
            .any(|side| are_signed(pair.map(|it| row.cell(it.wrapping_add_signed(side)))))
}

/// Whether both are there and within a factor of two.
pub fn are_similar(value: Option<f64>, model: Option<f64>) -> bool {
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
pub fn run_of_numbers(row: &Row, column: usize) -> Range<usize> {
    let is_numeric = |column: &usize| {
        let cell = row.cell(*column);
        !cell.is_empty() && (cell.bytes()).all(|byte| matches!(byte, b'+'..=b'9' | b'e' | b'E'))
    };
    let before = (0..column).rev().take_while(is_numeric).count();
    column - before..column + (column..).take_while(is_numeric).count()
}
