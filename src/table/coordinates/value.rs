//! What a cell holds as a coordinate: a number, an angle, or a number behind `R` or `H`.

use std::ops::Range;

use crate::table::angle::{Angle, split_hemisphere};
use crate::table::cells::{Row, quoted};
use crate::table::head::has_digit;
use crate::table::number::{DecimalMark, Number};
use crate::table::time::parse_stamp;

/// Degrees, minutes, seconds and the hemisphere.
const MAX_WORDS_OF_AN_ANGLE: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Plain,
    /// With letters or marks.
    Marked,
    /// Such as `48:46:33`, which might be a time of day.
    Bare,
}

#[derive(Clone, Copy)]
pub struct Value {
    pub number: Number,
    /// What a letter tells: 0 for east, 1 for north.
    pub axis: Option<usize>,
    pub spelling: Spelling,
}

impl Value {
    #[inline]
    pub fn parse(cell: &str, is_degrees: bool) -> Option<Self> {
        match Number::parse(cell) {
            Some(number) => Some(Self {
                number,
                axis: None,
                spelling: Spelling::Plain,
            }),
            None if !has_digit(cell) => None,
            None if is_degrees => Angle::parse(cell).map(|angle| Self {
                number: angle.degrees,
                axis: angle.axis,
                spelling: if angle.is_bare {
                    Spelling::Bare
                } else {
                    Spelling::Marked
                },
            }),
            None => Self::labelled(cell),
        }
    }

    /// `R 3513245` or `N=5402153`. A short number behind a letter is a name.
    fn labelled(cell: &str) -> Option<Self> {
        let (label, rest) = cell.split_at(cell.find(|sign: char| !sign.is_ascii_alphabetic())?);
        let axis = match label {
            "R" | "RW" | "E" | "O" => 0,
            "H" | "HW" | "N" => 1,
            _ => return None,
        };
        let number = Number::parse(rest.trim_start_matches([' ', '=', ':']))?;
        (number.as_thousands().abs() >= 1e5).then_some(Self {
            number,
            axis: Some(axis),
            spelling: Spelling::Marked,
        })
    }
}

/// Whether a cell shows a measure, readable or not, rather than a name with digits or a date.
pub fn looks_measured(cell: &str) -> bool {
    let bytes = cell.as_bytes();
    let digits = bytes.iter().filter(|byte| byte.is_ascii_digit()).count();
    let letters = cell.chars().filter(|sign| sign.is_alphabetic()).count();
    let has_fraction = |three: &[u8]| matches!(three, [b'0'..=b'9', b'.' | b',', b'0'..=b'9']);
    let has_degrees = (cell.split_once(['°', 'º'])).is_some_and(|(before, _)| has_digit(before));
    let is_long = digits >= 6 && digits > letters;
    (is_long || has_degrees || bytes.windows(3).any(has_fraction)) && parse_stamp(cell).is_err()
}

/// Between blanks, makes one cell of `48° 46' 33" N`, and of `R 3513245`.
pub fn join_words(row: &mut Row, is_degrees: bool) {
    let is_suspect = |cell: &str| match is_degrees {
        true => !cell.ends_with(|last: char| last.is_ascii_digit()) || cell.as_bytes()[0] > b'9',
        false => cell.len() <= 3 && cell.starts_with(['H', 'N']),
    };
    if !row.texts().any(is_suspect) {
        return;
    }
    let mut from = 0;
    while let Some([first, second]) = lettered_pair(row, from, is_degrees) {
        from = first.start + 2;
        row.join(second);
        row.join(first);
    }
    let mut start = 0;
    while is_degrees && start < row.cells.len() {
        let is_marked = |column| {
            !row.cell(column)
                .ends_with(|last: char| last.is_ascii_digit())
        };
        let is_angle = |end: &usize| {
            (start..*end).all(is_marked) && row.joined(start..*end).and_then(Angle::parse).is_some()
        };
        if let Some(end) = (start + 2..=start + 3).rev().find(is_angle) {
            row.join(start..end);
        }
        start += 1;
    }
}

/// The words of the first two neighbouring coordinates whose letters name both axes.
fn lettered_pair(row: &Row, from: usize, is_degrees: bool) -> Option<[Range<usize>; 2]> {
    let has_letter = |&column: &usize| match is_degrees {
        true => split_hemisphere(row.cell(column)).1.is_some(),
        false => row.cell(column).starts_with(['R', 'E', 'O', 'H', 'N']),
    };
    let value = |words: &Range<usize>| Value::parse(row.joined(words.clone())?, is_degrees);
    (from..row.cells.len())
        .filter(has_letter)
        .find_map(|first| {
            let second = (first + 1..=first + MAX_WORDS_OF_AN_ANGLE).find(has_letter)?;
            let length = second - first;
            // `7 N 48.7 E 9.1 250` reads either way, but only in one are the two numbers alike.
            let likeness = |start: usize| {
                let pair = [start..start + length, start + length..start + 2 * length];
                let (a, b) = (value(&pair[0])?, value(&pair[1])?);
                let difference = a.number.decimals.abs_diff(b.number.decimals);
                (a.axis? != b.axis?).then_some((difference, pair))
            };
            let behind = (first + 1)
                .checked_sub(length)
                .filter(|&start| start >= from);
            let readings = behind.into_iter().chain([first]).filter_map(likeness);
            readings
                .min_by_key(|reading| reading.0)
                .map(|reading| reading.1)
        })
}

/// How one table writes its numbers.
#[derive(Clone, Copy)]
pub struct Notation {
    pub mark: DecimalMark,
    /// The other mark is known to part thousands.
    pub has_groups: bool,
    /// Degrees have no thousands.
    pub is_degrees: bool,
}

impl Notation {
    /// The easting, the northing or the height, by `axis`.
    #[inline]
    pub fn read(self, text: &str, axis: usize) -> Result<Number, String> {
        let is_angle = self.is_degrees && axis < 2;
        let Some(Value {
            number,
            axis: named,
            ..
        }) = Value::parse(text, is_angle)
        else {
            let expected = if is_angle {
                "number or angle"
            } else {
                "number"
            };
            return Err(match text {
                "" => "is empty".into(),
                _ => format!("holds {}, which is no {expected}", quoted(text)),
            });
        };
        if named.is_some_and(|named| named != axis) {
            let names = [
                ["easting", "northing", "height"],
                ["longitude", "latitude", ""],
            ];
            let name = names[usize::from(is_angle)][axis];
            Err(format!(
                "should hold the {name}, but holds {}",
                quoted(text)
            ))
        } else if !number.is_ambiguous || self.is_degrees || number.mark == Some(self.mark) {
            Ok(number)
        } else if self.has_groups {
            Ok(Number {
                value: number.as_thousands(),
                mark: Some(self.mark),
                decimals: 0,
                ..number
            })
        } else {
            Err(format!("holds {}", ambiguity(text)))
        }
    }
}

pub fn ambiguity(text: &str) -> String {
    format!(
        "{}, which may have decimals or thousands: give --decimal-mark point or comma",
        quoted(text)
    )
}
