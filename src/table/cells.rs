//! Finds where rows and cells lie. Nothing is unescaped, so the rest can be copied as it is.

use std::ops::Range;
use std::str::FromStr;

/// The longest line, and the longest row with line breaks in its cells.
pub const MAX_ROW_BYTES: usize = 1 << 20;

/// A cell's text for a message: in quotes, short, and without control characters.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// Whether a spreadsheet would run the text, were it not for any apostrophes before it.
fn is_formula(text: &str) -> bool {
    text.trim_start_matches('\'')
        .trim_start()
        .starts_with(['=', '+', '-', '@'])
}

/// Appends a text as a cell of RFC 4180. A formula gets an apostrophe in front, also one that has
/// its own, so that `text_of_cell` can undo it.
pub fn write_text_cell(row: &mut String, text: &str) {
    let guard = if is_formula(text) { "'" } else { "" };
    if text.contains([',', '"', '\r', '\n']) {
        row.extend(["\"", guard, &text.replace('"', "\"\""), "\""]);
    } else {
        row.extend([guard, text]);
    }
}

pub fn text_of_cell(cell: &str, is_quoted: bool) -> String {
    let text = cell
        .strip_prefix('\'')
        .filter(|rest| is_formula(rest))
        .unwrap_or(cell);
    if is_quoted {
        text.replace("\"\"", "\"")
    } else {
        text.into()
    }
}

/// What parts the cells of a row. It parses from `comma`, `semicolon`, `tab`, `blanks`, or one sign
/// that no number holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Separator(u8);

impl Separator {
    pub(crate) const COMMA: Self = Self(b',');
    pub(crate) const SEMICOLON: Self = Self(b';');
    /// Any run of blanks and tabs.
    pub(crate) const BLANKS: Self = Self(b' ');
    /// Of those that explain a table equally well, the first is taken.
    pub(crate) const USUAL: [Self; 5] = [
        Self::SEMICOLON,
        Self(b'\t'),
        Self(b'|'),
        Self::COMMA,
        Self::BLANKS,
    ];

    /// What Excel's first line `sep=;` declares.
    pub(crate) fn declared_in(text: &str) -> Option<Self> {
        let line = text.lines().next()?.trim_matches('"');
        let (key, rest) = line.split_at_checked(4)?;
        let separator = rest.get(..1).filter(|_| key.eq_ignore_ascii_case("sep="));
        separator?.parse().ok()
    }

    #[inline]
    fn ends_cell(self, byte: u8) -> bool {
        byte == self.0 || byte == b'\n' || (byte == b'\t' && self == Self::BLANKS)
    }

    #[inline]
    fn is_padding(self, byte: u8) -> bool {
        matches!(byte, b' ' | b'\t') && (byte != self.0 || self == Self::BLANKS)
    }
}

impl FromStr for Separator {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.as_bytes() {
            b"blanks" | b" " => Ok(Self::BLANKS),
            b"tab" | b"\t" | b"\\t" => Ok(Self(b'\t')),
            b"comma" => Ok(Self::COMMA),
            b"semicolon" => Ok(Self::SEMICOLON),
            &[sign] if sign.is_ascii_punctuation() && !b"\".+-#".contains(&sign) => Ok(Self(sign)),
            _ => Err("give comma, semicolon, tab, blanks, or one sign that no number holds"),
        }
    }
}

#[derive(Clone)]
pub struct Cell {
    /// Its place in the text, without quotes and padding.
    pub span: Range<usize>,
    pub is_quoted: bool,
}

/// A line, or several if a quoted cell holds line breaks.
#[derive(Clone, Default)]
pub struct Row<'a> {
    /// The text that all spans refer to.
    source: &'a str,
    pub span: Range<usize>,
    pub line: u64,
    /// In a comment these are the cells behind its sign.
    pub cells: Vec<Cell>,
    pub is_comment: bool,
    pub has_line_breaks: bool,
    /// The text ends before a quote is closed.
    pub is_open: bool,
}

impl<'a> Row<'a> {
    pub fn text(&self) -> &'a str {
        &self.source[self.span.clone()]
    }

    /// Empty if the row is too short.
    #[inline]
    pub fn cell(&self, column: usize) -> &'a str {
        (self.cells.get(column)).map_or("", |cell| &self.source[cell.span.clone()])
    }

    /// As `cell`, but the first keeps the sign that makes the row look like a comment.
    pub fn uncommented_cell(&self, column: usize) -> &'a str {
        match self.cells.first() {
            Some(cell) if self.is_comment && column == 0 => {
                self.source[self.span.start..cell.span.end].trim()
            }
            _ => self.cell(column),
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = &'a str> {
        (0..self.cells.len()).map(|column| self.cell(column))
    }

    /// Several cells with what parts them, if they are there and none is quoted.
    pub fn joined(&self, columns: Range<usize>) -> Option<&'a str> {
        let cells = self.cells.get(columns)?;
        let span = cells.first()?.span.start..cells.last()?.span.end;
        (cells.iter().all(|cell| !cell.is_quoted)).then(|| &self.source[span])
    }

    /// Makes one cell of several.
    pub fn join(&mut self, columns: Range<usize>) {
        self.cells[columns.start].span.end = self.cells[columns.end - 1].span.end;
        self.cells.drain(columns.start + 1..columns.end);
    }

    /// The character of the line at which a cell begins, counted from 1.
    pub fn position_of(&self, column: usize) -> usize {
        let start = |cell: &Cell| cell.span.start - usize::from(cell.is_quoted);
        let before = self.span.start..self.cells.get(column).map_or(self.span.end, start);
        1 + self
            .source
            .get(before)
            .map_or(0, |text| text.chars().count())
    }

    /// The number of cells up to the last that holds something.
    pub fn width(&self) -> usize {
        let last = self.cells.iter().rposition(|cell| !cell.span.is_empty());
        last.map_or(0, |last| last + 1)
    }

    /// Whether there is nothing but separators, or a ruled line.
    pub fn is_empty(&self) -> bool {
        (self.texts()).all(|cell| cell.bytes().all(|byte| b"-=_+*|`".contains(&byte)))
    }
}

/// Whether `#` and this text begin as `#N/A`, `#NV` or `#REF!` do, which are cells and no comments.
fn is_spreadsheet_error(text: &[u8]) -> bool {
    let is_in_name = |byte: &&u8| byte.is_ascii_uppercase() || b"/0".contains(byte);
    let (name, rest) = text.split_at(text.iter().take_while(is_in_name).count());
    matches!(name, b"N/A" | b"NV") || (!name.is_empty() && matches!(rest, [b'!' | b'?', ..]))
}

pub struct Rows<'a> {
    text: &'a str,
    separator: Separator,
    position: usize,
    line: u64,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator, line: u64) -> Self {
        Self {
            text,
            separator,
            position: 0,
            line,
        }
    }

    /// Fills `row` with the next one, and tells whether there is one.
    pub fn read(&mut self, row: &mut Row<'a>) -> bool {
        let start = self.position;
        if start >= self.text.len() {
            return false;
        }
        row.cells.clear();
        (row.source, row.line, row.span.start) = (self.text, self.line, start);
        (row.is_open, row.has_line_breaks) = (false, false);
        let mut position = self.after_padding(start);
        let comment_sign = match self.text.as_bytes()[position..] {
            [b'#', ref rest @ ..] if !is_spreadsheet_error(rest) => 1,
            [b'/', b'/', ..] => 2,
            _ => 0,
        };
        row.is_comment = comment_sign > 0;
        position += comment_sign;
        loop {
            position = self.after_padding(position);
            if self.separator == Separator::BLANKS && self.byte(position) == b'\n' {
                break;
            }
            position = match self.quoted_cell(position, row) {
                Some(end) => end,
                None => self.plain_cell(position, row),
            };
            if self.byte(position) == b'\n' {
                break;
            }
            position += 1;
        }
        row.span.end = position;
        self.position = position + 1;
        self.line += 1;
        true
    }

    #[inline]
    fn byte(&self, position: usize) -> u8 {
        *self.text.as_bytes().get(position).unwrap_or(&b'\n')
    }

    #[inline]
    fn after_padding(&self, mut position: usize) -> usize {
        while self.separator.is_padding(self.byte(position)) {
            position += 1;
        }
        position
    }

    #[inline]
    fn plain_cell(&self, start: usize, row: &mut Row) -> usize {
        let rest = &self.text.as_bytes()[start..];
        let length = match self.separator {
            Separator::BLANKS => rest.iter().position(|&byte| self.separator.ends_cell(byte)),
            Separator(sign) => rest.iter().position(|&byte| byte == sign || byte == b'\n'),
        };
        let end = start + length.unwrap_or(rest.len());
        row.cells.push(self.trimmed(start..end, false));
        end
    }

    /// A quote that is not closed at the end of a cell is an ordinary character, so that a stray
    /// one does not swallow the rows below.
    #[inline]
    fn quoted_cell(&mut self, start: usize, row: &mut Row) -> Option<usize> {
        if self.byte(start) != b'"' {
            return None;
        }
        let limit = row.span.start + MAX_ROW_BYTES;
        let bytes = &self.text.as_bytes()[..limit.min(self.text.len())];
        let mut close = start + 1;
        loop {
            let Some(offset) = memchr::memchr(b'"', bytes.get(close..)?) else {
                row.is_open |= !row.is_comment && self.text.len() < limit;
                return None;
            };
            close += offset;
            if self.byte(close + 1) != b'"' {
                break;
            }
            close += 2;
        }
        let end = match self.separator {
            Separator::BLANKS => close + 1,
            _ => self.after_padding(close + 1),
        };
        let breaks = memchr::memchr_iter(b'\n', &bytes[start..close]).count();
        if !self.separator.ends_cell(self.byte(end)) || (row.is_comment && breaks > 0) {
            return None;
        }
        self.line += breaks as u64;
        row.has_line_breaks |= breaks > 0;
        row.cells.push(self.trimmed(start + 1..close, true));
        Some(end)
    }

    #[inline]
    fn trimmed(&self, span: Range<usize>, is_quoted: bool) -> Cell {
        if let [b'!'..=b'~', .., b'!'..=b'~'] = self.text.as_bytes()[span.clone()] {
            return Cell { span, is_quoted };
        }
        let rest = self.text[span.clone()].trim_start();
        let start = span.end - rest.len();
        Cell {
            span: start..start + rest.trim_end().len(),
            is_quoted,
        }
    }
}
