//! From a line to a record.
//!
//! A line is unreadable only if its place in the file or its geometry would have to be guessed.
//! Any other fault is noted, and the field takes its neutral value.

use jiff::civil::Date;

use super::layout::{self, FULL_WIDTH, Field};
use super::record::full_year;
use super::{HeightQuality, PointCode, Record, Style};
use crate::text::{self, Diagnostic, Line, LineReader, NotAnInteger, parse_integer};

/// The columns before the text.
const NUMERIC_WIDTH: usize = layout::ANGLE.last;

impl Record {
    /// Reads one record in any encoding, with or without its line end, and tells how it was laid out.
    pub fn parse(bytes: impl AsRef<[u8]>) -> Result<(Self, Style), text::Error> {
        let mut lines = LineReader::new(bytes.as_ref());
        lines.advance()?;
        let line = lines.line();
        let parsed = (parse(&line, &mut Vec::new())?, Style::of(&line));
        while let Some(line) = lines.next_line()? {
            if !line.is_blank() {
                return Err(line.error(0, "more than one record is given").into());
            }
        }
        Ok(parsed)
    }
}

/// Reads a line that is not blank, and appends the faults that it gets over to `faults`.
pub(super) fn parse(line: &Line<'_>, faults: &mut Vec<Diagnostic>) -> Result<Record, text::Error> {
    require_width(line)?;
    let mut cells = [b' '; NUMERIC_WIDTH];
    match line.cells().first_chunk() {
        Some(all) => cells = *all,
        None => cells[..line.width()].copy_from_slice(line.cells()),
    }
    let mut fields = Fields {
        line,
        cells,
        faults,
    };
    let mut record = Record {
        location: fields.text(layout::LOCATION),
        layer: fields.zero_padded(layout::LAYER)? as u8,
        number: fields.zero_padded(layout::NUMBER)? as u16,
        code: PointCode([
            fields.character(layout::CODE.first),
            fields.character(layout::CODE.last),
        ]),
        geometry: fields.flag(layout::GEOMETRY)?.into(),
        line_flag: fields.flag(layout::LINE_FLAG)?.into(),
        point_mark: fields.lesser_flag(layout::POINT_MARK).into(),
        segment_mark: fields.lesser_flag(layout::SEGMENT_MARK).into(),
        point_number: fields.optional(layout::POINT_NUMBER) as u32,
        easting_mm: fields.required(layout::EASTING)?,
        northing_mm: fields.required(layout::NORTHING)?,
        height_quality: HeightQuality::Absent,
        z_mm: 0,
        origin: fields.character(layout::ORIGIN.first),
        position_quality: fields.character(layout::POSITION_QUALITY.first),
        date: fields.date(),
        processing_state: fields.lesser_flag(layout::PROCESSING_STATE),
        display_mark: (line.cell(layout::DISPLAY_MARK.first) != b' ')
            .then(|| fields.lesser_flag(layout::DISPLAY_MARK)),
        reference: fields.optional(layout::REFERENCE) as u16,
        angle_tenths: 0,
        text: fields.text(layout::TEXT),
        filler: fields.text(layout::FILLER),
    };
    fields.height(&mut record)?;
    record.angle_tenths = fields.angle(&record);
    Ok(record)
}

fn require_width(line: &Line<'_>) -> Result<(), Diagnostic> {
    let width = line.width();
    let (column, message) = if width < layout::HEIGHT.last {
        let needed = layout::ANGLE.last;
        let message = format!("the line has {width} characters, and a record at least {needed}");
        (width + 1, message)
    } else if width > FULL_WIDTH && !line.field(FULL_WIDTH + 1..=width).is_empty() {
        let message = format!(
            "the line has {width} characters, and a record at most {FULL_WIDTH}: is a line end missing?"
        );
        (FULL_WIDTH + 1, message)
    } else {
        return Ok(());
    };
    Err(line.error(column, message).with_section("2"))
}

/// Inlined, each method meets a constant field, and its loops and bounds checks unroll.
struct Fields<'a> {
    line: &'a Line<'a>,
    cells: [u8; NUMERIC_WIDTH],
    faults: &'a mut Vec<Diagnostic>,
}

impl Fields<'_> {
    #[inline(always)]
    fn cell(&self, column: usize) -> u8 {
        self.cells[column - 1]
    }

    /// A right-aligned number, or `None` for blanks. One that stops short of its last column is
    /// cut or shifted, and would be read too small.
    #[inline(always)]
    fn number(&self, field: Field) -> Result<Option<i32>, NotAnInteger> {
        match parse_integer(&self.cells[field.first - 1..field.last])? {
            Some(_) if self.cell(field.last) == b' ' => Err(NotAnInteger),
            // No field has more than nine digits.
            number => Ok(number.map(|number| number as i32)),
        }
    }

    #[cold]
    fn is_not(&self, field: Field, expected: &str) -> String {
        let found = self.line.raw_field(field.columns());
        match found.trim_matches(' ') {
            "" => format!("{} is missing", field.name),
            _ => format!("{} is not {expected}: {found:?}", field.name),
        }
    }

    #[cold]
    fn error(&self, field: Field, expected: &str) -> Diagnostic {
        field.error(self.line.number(), self.is_not(field, expected))
    }

    #[inline(always)]
    fn required(&self, field: Field) -> Result<i32, Diagnostic> {
        let number = self.number(field).ok().flatten();
        number.ok_or_else(|| self.error(field, "a right-aligned whole number"))
    }

    #[inline(always)]
    fn zero_padded(&mut self, field: Field) -> Result<i32, Diagnostic> {
        let number = self.required(field)?;
        if !self.cell(field.first).is_ascii_digit() {
            let fault = self.error(field, "a number with leading zeros");
            if number < 0 {
                return Err(fault);
            }
            self.faults.push(fault);
        }
        Ok(number)
    }

    /// A field that is "optional, but at least 0".
    #[inline(always)]
    fn optional(&mut self, field: Field) -> i32 {
        if let Ok(Some(number @ 0..)) = self.number(field) {
            return number;
        }
        self.note_read_as_zero(field);
        0
    }

    #[cold]
    fn note_read_as_zero(&mut self, field: Field) {
        let message = self.is_not(field, "a right-aligned number") + "; it is read as 0";
        self.faults.push(field.warning(self.line.number(), message));
    }

    #[inline(always)]
    fn flag(&mut self, field: Field) -> Result<u8, Diagnostic> {
        match self.cell(field.first) {
            b' ' | b'0'..=b'9' => Ok(self.lesser_flag(field)),
            _ => Err(self.error(field, "a digit")),
        }
    }

    #[inline(always)]
    fn lesser_flag(&mut self, field: Field) -> u8 {
        let cell = self.cell(field.first);
        if cell.is_ascii_digit() {
            return cell - b'0';
        }
        self.faults.push(self.error(field, "a digit"));
        0
    }

    #[inline(always)]
    fn character(&self, column: usize) -> char {
        match self.cell(column) {
            Line::NOT_ASCII => self.line.raw_field(column..=column).chars().next(),
            cell => Some(char::from(cell)),
        }
        .unwrap_or(' ')
    }

    #[inline(always)]
    fn text(&self, field: Field) -> String {
        let cells = self.line.cells_in(field.columns());
        match cells.iter().rposition(|&cell| cell != b' ') {
            Some(last) => self.line.raw_field(field.first..=field.first + last).into(),
            None => String::new(),
        }
    }

    #[inline(always)]
    fn date(&mut self) -> Option<Date> {
        let date = match &self.cells[layout::DATE.first - 1..layout::DATE.last] {
            cells if cells.iter().all(u8::is_ascii_digit) => {
                let pair = |at: usize| ((cells[at] - b'0') * 10 + (cells[at + 1] - b'0')) as i8;
                Date::new(full_year(pair(0).into()), pair(2), pair(4)).ok()
            }
            _ => None,
        };
        if date.is_none() {
            self.faults
                .push(self.error(layout::DATE, "a day as YYMMDD"));
        }
        date
    }

    #[inline(always)]
    fn height(&mut self, record: &mut Record) -> Result<(), Diagnostic> {
        let quality = self.flag(layout::HEIGHT_QUALITY)?.into();
        match self.number(layout::HEIGHT) {
            Ok(Some(millimetres)) => record.z_mm = millimetres,
            Ok(None) => {
                self.faults.push(self.error(layout::HEIGHT, "a number"));
                return Ok(());
            }
            Err(NotAnInteger) => {
                return Err(self.error(layout::HEIGHT, "a right-aligned whole number"));
            }
        }
        // Without its flag, the 0 that stands for no height must not become a height.
        if record.z_mm != 0 || self.cell(layout::HEIGHT_QUALITY.first) != b' ' {
            record.height_quality = quality;
        }
        Ok(())
    }

    #[inline(always)]
    fn angle(&mut self, record: &Record) -> i16 {
        match self.number(layout::ANGLE) {
            Ok(Some(tenths)) => tenths as i16,
            _ if record.is_directed() => {
                let fault = self.error(layout::ANGLE, "a right-aligned number");
                self.faults.push(fault);
                0
            }
            _ => self.optional(layout::ANGLE) as i16,
        }
    }
}
