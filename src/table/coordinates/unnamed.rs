//! Finds the coordinates by their values, where no header names them.

use super::fit::{Expectation, Fit};
use crate::table::cells::Row;
use crate::table::number::Number;

/// Coordinates further right than this need a header or `--columns`.
const MAX_COLUMNS: usize = 64;

/// Two neighbouring columns, given by the left one.
pub enum Choice {
    Certain(usize),
    /// The likeliest of several, which the user should hear about.
    Likely(usize),
    Ambiguous(Vec<usize>),
    /// There are numbers, but none that suit the system.
    Unsuitable(usize),
    NoNumbers,
}

impl Choice {
    pub fn candidates(&self) -> &[usize] {
        match self {
            Self::Certain(left) | Self::Likely(left) | Self::Unsuitable(left) => {
                std::slice::from_ref(left)
            }
            Self::Ambiguous(rivals) => rivals,
            Self::NoNumbers => &[],
        }
    }
}

/// The columns of the easting and the northing.
pub fn pair_at(left: usize, north_first: bool) -> [usize; 2] {
    if north_first {
        [left + 1, left]
    } else {
        [left, left + 1]
    }
}

/// Whether the first two neighbours with letters have the north first, as in `48°N 9°E`.
pub fn letters_put_north_first(rows: &[Row], expected: &Expectation) -> Option<bool> {
    rows.iter().filter(|row| !row.is_comment).find_map(|row| {
        (1..row.cells.len().min(MAX_COLUMNS)).find_map(|right| {
            let axis = |column| expected.value(row, column)?.axis;
            let (first, second) = (axis(right - 1)?, axis(right)?);
            (first != second).then_some(first == 1)
        })
    })
}

pub fn commonest<T: PartialEq + Clone>(values: Vec<T>) -> Option<T> {
    let count = |value: &&T| values.iter().filter(|other| other == value).count();
    values.iter().rev().max_by_key(count).cloned()
}

pub fn choose(rows: &[Row], expected: &Expectation, north_first: bool) -> Choice {
    let rows: Vec<_> = rows.iter().filter(|row| !row.is_comment).collect();
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let lefts = 0..widest.saturating_sub(1).min(MAX_COLUMNS);
    let fit = |row: &Row, left: usize| {
        let lacks_third =
            expected.needs_third_column && Number::parse(row.cell(left + 2)).is_none();
        let is_remark = row.texts().take(left).any(|cell| cell == "#");
        let is_unlike = !expected.are_alike(row, left);
        if lacks_third || is_remark || is_unlike || is_point_number(row.cell(left)) {
            return None;
        }
        expected.fit_of(row, pair_at(left, north_first))
    };
    let fits: Vec<Vec<_>> = (rows.iter())
        .map(|row| lefts.clone().map(|left| fit(row, left)).collect())
        .collect();
    let reaching = |left: usize, least: Fit| {
        (0..rows.len()).filter({
            let fits = &fits;
            move |&row| fits[row][left] >= Some(least)
        })
    };
    let commonest = |least| {
        let best = (lefts.clone().rev()).max_by_key(|&left| reaching(left, least).count());
        best.filter(|&left| reaching(left, least).next().is_some())
    };
    let Some(best) = commonest(Fit::Possible) else {
        return commonest(Fit::Unlikely).map_or(Choice::NoNumbers, Choice::Unsuitable);
    };

    // Its rivals are the columns that would do in the same rows.
    let shared: Vec<_> = reaching(best, Fit::Possible).collect();
    let mostly = |left: usize, least: Fit| {
        let count = (shared.iter()).filter(|&&row| fits[row][left] >= Some(least));
        2 * count.count() > shared.len()
    };
    let rivals: Vec<_> = (lefts.clone())
        .filter(|&left| mostly(left, Fit::Possible))
        .collect();
    let good: Vec<_> = (rivals.iter().copied())
        .filter(|&left| mostly(left, Fit::Swapped))
        .collect();
    let rows: Vec<_> = shared.iter().map(|&row| rows[row]).collect();
    let first = rivals[0];
    if rivals.contains(&(first + 1)) && is_row_count(&rows, first) && good.contains(&(first + 1)) {
        return Choice::Likely(first + 1);
    }
    // Latitude and height can pass for a place, so they must not outdo a place that is refused.
    if expected.is_degrees && has_decimals(&rows, first) {
        let has_rival = rivals[1..].iter().any(|&left| mostly(left, Fit::Good));
        return if has_rival {
            Choice::Likely(first)
        } else {
            Choice::Certain(first)
        };
    }
    if rivals.len() == 1 || (good == [first] && !expected.is_degrees) {
        return Choice::Certain(first);
    }
    break_tie(&rows, if good.is_empty() { rivals } else { good })
}

fn has_decimals(rows: &[&Row], column: usize) -> bool {
    (rows.iter()).any(|row| Number::has_decimals(row.cell(column)))
}

/// 1, 2, 3 and so on, which a program may also write as 1.0, 2.0, 3.0.
fn is_row_count(rows: &[&Row], column: usize) -> bool {
    let value = |row: &&Row| Number::parse(row.cell(column)).map(|number| number.value);
    let counts = (1..=rows.len()).map(|count| Some(count as f64));
    rows.len() > 2 && rows.iter().map(value).eq(counts)
}

/// Point numbers are whole and differ from row to row; coordinates tend to have decimals.
fn break_tie(rows: &[&Row], remaining: Vec<usize>) -> Choice {
    let has_decimals = |column| has_decimals(rows, column);
    let counts_points = |column| {
        let differ = |pair: &[&Row]| pair[0].cell(column) != pair[1].cell(column);
        rows.len() > 1 && rows.windows(2).all(differ) && !has_decimals(column)
    };
    match remaining[..] {
        [only] => Choice::Likely(only),
        [left, next] if next == left + 1 && has_decimals(left) => Choice::Likely(left),
        [left, next, ..]
            if next == left + 1
                && counts_points(left)
                && has_decimals(next)
                && has_decimals(next + 1)
                && remaining.len() <= 3 =>
        {
            Choice::Likely(next)
        }
        _ => Choice::Ambiguous(remaining),
    }
}

/// Such as `007`.
fn is_point_number(cell: &str) -> bool {
    cell.len() > 1 && cell.starts_with('0') && cell.bytes().all(|byte| byte.is_ascii_digit())
}
