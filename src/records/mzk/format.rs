//! From a record to a line.

use std::fmt::Display;
use std::iter::repeat_n;

use super::Record;
use super::layout::{self, FULL_WIDTH, Field, REDUCED_WIDTH, YEARS};
use crate::text::{Diagnostic, Line};

/// How long a record is written (1.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Length {
    /// All 126 columns.
    Full,
    /// 116 columns, without the filler. A record whose filler is in use keeps it.
    Reduced,
    /// Without trailing blanks.
    #[default]
    Trimmed,
}

/// Where the sign of a negative number stands (3.10, 3.13).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Minus {
    /// Next to the digits: `   -30000`.
    #[default]
    BeforeDigits,
    /// In the field's first column: `-   30000`.
    FirstColumn,
}

/// The choices that the specification leaves to the writer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// How long the record is.
    pub length: Length,
    /// Where a minus stands.
    pub minus: Minus,
}

impl Style {
    /// The style in which a line is written.
    pub(crate) fn of(line: &Line<'_>) -> Self {
        let length = match line.width() {
            FULL_WIDTH => Length::Full,
            REDUCED_WIDTH => Length::Reduced,
            _ => Length::Trimmed,
        };
        let stands_apart = |field: &Field| line.cells_in(field.columns()).starts_with(b"- ");
        let signed = [layout::EASTING, layout::NORTHING, layout::HEIGHT];
        let minus = if signed.iter().any(stands_apart) {
            Minus::FirstColumn
        } else {
            Minus::BeforeDigits
        };
        Self { length, minus }
    }
}

impl Record {
    /// The record's line, without a line end. A value that does not fit its field is refused.
    pub fn format(&self, style: Style) -> Result<String, Diagnostic> {
        let mut line = Columns(String::with_capacity(FULL_WIDTH));
        line.left(layout::LOCATION, &self.location)?;
        line.right(layout::LAYER, format_args!("{:02}", self.layer))?;
        line.right(layout::NUMBER, format_args!("{:04}", self.number))?;
        line.left(layout::CODE, self.code)?;
        line.right(layout::GEOMETRY, self.geometry.digit())?;
        line.right(layout::LINE_FLAG, self.line_flag.digit())?;
        line.right(layout::POINT_MARK, self.point_mark.digit())?;
        line.right(layout::SEGMENT_MARK, self.segment_mark.digit())?;
        line.right(layout::POINT_NUMBER, self.point_number)?;
        line.signed(layout::EASTING, self.easting_mm, style.minus)?;
        line.signed(layout::NORTHING, self.northing_mm, style.minus)?;
        line.right(layout::HEIGHT_QUALITY, self.height_quality.digit())?;
        line.signed(layout::HEIGHT, self.z_mm, style.minus)?;
        line.left(layout::ORIGIN, self.origin)?;
        line.left(layout::POSITION_QUALITY, self.position_quality)?;
        line.right(layout::DATE, format_args!("{:06}", self.date_digits()?))?;
        line.right(layout::PROCESSING_STATE, self.processing_state)?;
        match self.display_mark {
            Some(mark) => line.right(layout::DISPLAY_MARK, mark)?,
            None => line.left(layout::DISPLAY_MARK, "")?,
        }
        line.right(layout::REFERENCE, self.reference)?;
        line.right(layout::ANGLE, self.angle_tenths)?;
        line.left(layout::TEXT, &self.text)?;
        if style.length != Length::Reduced || !self.filler.is_empty() {
            line.left(layout::FILLER, &self.filler)?;
        }
        let Columns(mut text) = line;
        if style.length == Length::Trimmed {
            text.truncate(text.trim_end_matches(' ').len());
        }
        Ok(text)
    }

    /// YYMMDD, or 0 for no date.
    fn date_digits(&self) -> Result<i32, Diagnostic> {
        let Some(date) = self.date else {
            return Ok(0);
        };
        if !YEARS.contains(&date.year()) {
            let message = format!("the date {date} lies outside the years 1951 to 2050");
            return Err(layout::DATE.error(0, message));
        }
        let (year, month, day) = (date.year() % 100, date.month(), date.day());
        Ok(i32::from(year) * 10_000 + i32::from(month) * 100 + i32::from(day))
    }
}

struct Columns(String);

impl Columns {
    fn left(&mut self, field: Field, value: impl Display) -> Result<(), Diagnostic> {
        let text = value.to_string();
        let blanks = padding(field, &text)?;
        self.0.push_str(&text);
        self.0.extend(repeat_n(' ', blanks));
        Ok(())
    }

    fn right(&mut self, field: Field, value: impl Display) -> Result<(), Diagnostic> {
        let text = value.to_string();
        self.0.extend(repeat_n(' ', padding(field, &text)?));
        self.0.push_str(&text);
        Ok(())
    }

    fn signed(&mut self, field: Field, value: i32, minus: Minus) -> Result<(), Diagnostic> {
        if value >= 0 || minus == Minus::BeforeDigits {
            return self.right(field, value);
        }
        let (digits, width) = (value.unsigned_abs(), field.width() - 1);
        self.right(field, format_args!("-{digits:>width$}"))
    }
}

/// The blanks that fill the field beside `text`.
fn padding(field: Field, text: &str) -> Result<usize, Diagnostic> {
    let (name, width) = (field.name, field.width());
    if text.chars().any(char::is_control) {
        let message = format!("{name} holds a control character: {text:?}");
        return Err(field.error(0, message).with_section("1.3"));
    }
    width
        .checked_sub(layout::column_offsets(text).count())
        .ok_or_else(|| {
            let message = format!("{name} is wider than its field of {width}: {text:?}");
            field.error(0, message)
        })
}
