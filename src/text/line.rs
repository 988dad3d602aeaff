//! One line, addressed by columns.

use std::ops::RangeInclusive;

use super::{Diagnostic, LineForm};

/// A line without its ending. Columns count characters from 1, as specifications do, and a line
/// reads as if blanks followed it without end.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub(super) number: u64,
    pub(super) form: LineForm,
    pub(super) cells: &'a [u8],
    /// `None` for an ASCII line, whose cells are its text.
    pub(super) decoded: Option<&'a str>,
}

impl<'a> Line<'a> {
    /// The byte that stands for a character outside ASCII in [`Line::cells`].
    pub const NOT_ASCII: u8 = 0xff;

    /// The line's number, counted from 1.
    #[inline]
    pub fn number(&self) -> u64 {
        self.number
    }

    /// How the line was stored.
    #[inline]
    pub fn form(&self) -> LineForm {
        self.form
    }

    /// The whole text, with its trailing blanks.
    #[inline]
    pub fn text(&self) -> &'a str {
        self.decoded.unwrap_or_else(|| ascii_text(self.cells))
    }

    /// One byte per column, for fast parsers: ASCII as it is, a no-break space as a blank, and
    /// [`Line::NOT_ASCII`] for any other character.
    #[inline]
    pub fn cells(&self) -> &'a [u8] {
        self.cells
    }

    /// The number of stored columns, with trailing blanks.
    #[inline]
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Whether the line holds nothing but blanks and tabs.
    #[inline]
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(u8::is_ascii_whitespace)
    }

    /// The cell of one column.
    #[inline]
    pub fn cell(&self, column: usize) -> u8 {
        *self.cells.get(column.wrapping_sub(1)).unwrap_or(&b' ')
    }

    /// The cells of some columns, as far as the line stores them.
    #[inline]
    pub fn cells_in(&self, columns: RangeInclusive<usize>) -> &'a [u8] {
        let end = self.width().min(*columns.end());
        &self.cells[columns.start().saturating_sub(1).min(end)..end]
    }

    /// The text of some columns with its blanks, as far as the line stores it.
    #[inline]
    pub fn raw_field(&self, columns: RangeInclusive<usize>) -> &'a str {
        let Some(text) = self.decoded else {
            return ascii_text(self.cells_in(columns));
        };
        let offset = |index: usize| column_starts(text).nth(index).map_or(text.len(), |c| c.0);
        let end = offset(*columns.end());
        &text[offset(columns.start().saturating_sub(1)).min(end)..end]
    }

    /// The text of some columns, without blanks at either end.
    #[inline]
    pub fn field(&self, columns: RangeInclusive<usize>) -> &'a str {
        self.raw_field(columns).trim_matches([' ', '\u{a0}'])
    }

    /// The integer in some columns (see [`parse_integer`]), or `None` if they are blank.
    /// `what` names the field in the error: "the year".
    #[inline]
    pub fn integer(
        &self,
        columns: RangeInclusive<usize>,
        what: &str,
    ) -> Result<Option<i64>, Diagnostic> {
        parse_integer(self.cells_in(columns.clone()))
            .map_err(|NotAnInteger| self.not_an_integer(columns, what))
    }

    #[cold]
    fn not_an_integer(&self, columns: RangeInclusive<usize>, what: &str) -> Diagnostic {
        let found = self.raw_field(columns.clone());
        let message = format!("{what} is not a whole number: {found:?}");
        self.error(*columns.start(), message)
    }

    /// An error at a column of this line.
    pub fn error(&self, column: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.number, column, message)
    }

    /// A warning at a column of this line.
    pub fn warning(&self, column: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(self.number, column, message)
    }
}

#[inline]
fn ascii_text(cells: &[u8]) -> &str {
    str::from_utf8(cells).unwrap_or_default()
}

/// The characters that begin a column, with their offsets. A combining accent shares the column
/// of its letter, so that a decomposed "ü" shifts nothing.
pub(crate) fn column_starts(text: &str) -> impl Iterator<Item = (usize, char)> {
    text.char_indices()
        .filter(|&(offset, character)| offset == 0 || !matches!(character, '\u{300}'..='\u{36f}'))
}

pub(super) fn cells_of(text: &str) -> impl Iterator<Item = u8> {
    column_starts(text).map(|(_, character)| match character {
        '\0'..='\x7f' => character as u8,
        '\u{a0}' => b' ',
        _ => Line::NOT_ASCII,
    })
}

/// A field holds something other than an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a whole number")]
pub struct NotAnInteger;

/// Reads a field of Fortran's `I` format: a sign if any, and up to 18 digits. Blanks may stand
/// before and after the sign and after the digits, but not among them. A blank field is `None`.
#[inline]
pub fn parse_integer(field: &[u8]) -> Result<Option<i64>, NotAnInteger> {
    let (negative, mut digits) = match skip_blanks(field) {
        [] => return Ok(None),
        [b'-', rest @ ..] => (true, skip_blanks(rest)),
        [b'+', rest @ ..] => (false, skip_blanks(rest)),
        unsigned => (false, unsigned),
    };
    while let [rest @ .., b' '] = digits {
        digits = rest;
    }
    if !(1..=18).contains(&digits.len()) {
        return Err(NotAnInteger);
    }
    let mut value = 0;
    for cell in digits {
        let digit = cell.wrapping_sub(b'0');
        if digit > 9 {
            return Err(NotAnInteger);
        }
        value = value * 10 + i64::from(digit);
    }
    Ok(Some(if negative { -value } else { value }))
}

#[inline]
fn skip_blanks(mut cells: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] = cells {
        cells = rest;
    }
    cells
}
