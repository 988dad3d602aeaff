//! One record, parsed and formatted.

use std::ffi::{c_char, c_int};

use jiff::civil::Date;

use super::super::call::{Failure, HW_ERROR_FORMAT, HW_OK, call, hw_error, output, required};
use super::{bad_argument, c_text, narrowed, required_bytes, rust_text};
use crate::mzk::{Length, Minus, Record, Style};
use crate::text::Encoding;

/// `hw_mzk_format_record` writes Windows-1252, as the specification asks.
pub const HW_MZK_WINDOWS_1252: c_int = 0;
/// `hw_mzk_format_record` writes UTF-8.
pub const HW_MZK_UTF8: c_int = 1;
/// A buffer of this size holds any formatted record.
#[allow(dead_code, reason = "only callers need it")]
pub const HW_MZK_LINE_SIZE: usize = 512;

/// The 22 fields of an MZK record. The caller allocates it. Texts are UTF-8, terminated by NUL and
/// without trailing blanks. Sections are those of the specification.
#[repr(C)]
pub struct hw_mzk_record {
    /// The line in the file, from 1. 0 for a record that was parsed by itself.
    pub line: usize,
    /// The logical layer (3.2).
    pub layer: c_int,
    /// The running number in the layer (3.3).
    pub number: c_int,
    /// 0 no line, 1 straight, 2 curved, 3 chain of arcs, 4 centre of a circle (3.5).
    pub geometry_type: c_int,
    /// 1, 3 and 5 start a segment; 2, 4 and 6 end it (3.6).
    pub line_flag: c_int,
    /// Additional flag 1: 1 branch, 2 start of a closed line, 3 split text (3.7).
    pub point_mark: c_int,
    /// Additional flag 2: 1 and 2 terrain boundaries, 5 entrance, 6 driveway (3.8).
    pub segment_mark: c_int,
    /// The surveyor's point number; 0 if it is not numeric (3.9).
    pub point_number: c_int,
    /// Y in EPSG:31256.
    pub easting_mm: c_int,
    /// X in EPSG:31256.
    pub northing_mm: c_int,
    /// 0, 1, 3, 4: `z_mm` is a height; 2: there is none; 6: it is a radius (3.12).
    pub height_quality: c_int,
    /// The height over Wiener Null, or the radius.
    pub z_mm: c_int,
    /// 1951 to 2050, or 0 if the field holds no date (3.16).
    pub year: c_int,
    /// 1 to 12.
    pub month: c_int,
    /// 1 to 31.
    pub day: c_int,
    /// How far the record is processed (3.17).
    pub processing_state: c_int,
    /// How it is drawn at small scales, or -1 for a blank (3.18).
    pub display_mark: c_int,
    /// A number that related points share (3.19).
    pub reference: c_int,
    /// 0.1 degrees, counter-clockwise from east (3.20).
    pub angle_tenths: c_int,
    /// How the record is written: 126, 116, or 0 for no trailing blanks.
    pub length: c_int,
    /// How it is written: not 0 if a minus stands in the first column of its field.
    pub minus_first: c_int,
    /// The street section, sheet or file number (3.1).
    pub location: [c_char; 48],
    /// The point code, two characters (3.4).
    pub code: [c_char; 16],
    /// Who supplied the point, one character (3.14).
    pub origin: [c_char; 8],
    /// How the position was found, one character (3.15).
    pub position_quality: [c_char; 8],
    /// The text field as it stands (3.21).
    pub text: [c_char; 168],
    /// The reserve field (3.22).
    pub filler: [c_char; 48],
}

impl hw_mzk_record {
    pub(super) fn new(record: &Record, style: Style, line: u64) -> Self {
        Self {
            line: usize::try_from(line).unwrap_or(usize::MAX),
            layer: record.layer.into(),
            number: record.number.into(),
            geometry_type: record.geometry.digit().into(),
            line_flag: record.line_flag.digit().into(),
            point_mark: record.point_mark.digit().into(),
            segment_mark: record.segment_mark.digit().into(),
            point_number: record.point_number as c_int,
            easting_mm: record.easting_mm,
            northing_mm: record.northing_mm,
            height_quality: record.height_quality.digit().into(),
            z_mm: record.z_mm,
            year: record.date.map_or(0, |date| date.year().into()),
            month: record.date.map_or(0, |date| date.month().into()),
            day: record.date.map_or(0, |date| date.day().into()),
            processing_state: record.processing_state.into(),
            display_mark: record.display_mark.map_or(-1, c_int::from),
            reference: record.reference.into(),
            angle_tenths: record.angle_tenths.into(),
            length: match style.length {
                Length::Full => 126,
                Length::Reduced => 116,
                Length::Trimmed => 0,
            },
            minus_first: (style.minus == Minus::FirstColumn).into(),
            location: c_text(&record.location),
            code: c_text(&record.code.to_string()),
            origin: c_text(&record.origin.to_string()),
            position_quality: c_text(&record.position_quality.to_string()),
            text: c_text(&record.text),
            filler: c_text(&record.filler),
        }
    }

    fn to_record(&self) -> Result<Record, Failure> {
        let digit = narrowed::<u8>;
        let character = |buffer: &[c_char], name: &str| {
            let parsed = rust_text(buffer, name)?.parse::<char>();
            parsed.map_err(|_| bad_argument(format!("`{name}` is not one character")))
        };
        Ok(Record {
            location: rust_text(&self.location, "location")?,
            layer: narrowed(self.layer, "layer")?,
            number: narrowed(self.number, "number")?,
            code: (rust_text(&self.code, "code")?.parse()).map_err(bad_argument)?,
            geometry: digit(self.geometry_type, "geometry_type")?.into(),
            line_flag: digit(self.line_flag, "line_flag")?.into(),
            point_mark: digit(self.point_mark, "point_mark")?.into(),
            segment_mark: digit(self.segment_mark, "segment_mark")?.into(),
            point_number: narrowed(self.point_number, "point_number")?,
            easting_mm: self.easting_mm,
            northing_mm: self.northing_mm,
            height_quality: digit(self.height_quality, "height_quality")?.into(),
            z_mm: self.z_mm,
            origin: character(&self.origin, "origin")?,
            position_quality: character(&self.position_quality, "position_quality")?,
            date: self.date()?,
            processing_state: digit(self.processing_state, "processing_state")?,
            display_mark: match self.display_mark {
                -1 => None,
                mark => Some(digit(mark, "display_mark")?),
            },
            reference: narrowed(self.reference, "reference")?,
            angle_tenths: narrowed(self.angle_tenths, "angle_tenths")?,
            text: rust_text(&self.text, "text")?,
            filler: rust_text(&self.filler, "filler")?,
        })
    }

    fn date(&self) -> Result<Option<Date>, Failure> {
        if self.year == 0 {
            return Ok(None);
        }
        let (month, day) = (narrowed(self.month, "month")?, narrowed(self.day, "day")?);
        let date = Date::new(narrowed(self.year, "year")?, month, day);
        date.map(Some).map_err(bad_argument)
    }

    fn style(&self) -> Result<Style, Failure> {
        let length = match self.length {
            126 => Length::Full,
            116 => Length::Reduced,
            0 => Length::Trimmed,
            other => {
                return Err(bad_argument(format!(
                    "`length` is {other}, not 126, 116 or 0"
                )));
            }
        };
        let minus = match self.minus_first {
            0 => Minus::BeforeDigits,
            _ => Minus::FirstColumn,
        };
        Ok(Style { length, minus })
    }
}

/// Reads one record from `length` bytes in Windows-1252 or UTF-8, with or without a line end.
/// Returns `HW_ERROR_FORMAT` if its place or geometry cannot be read.
///
/// # Safety
/// `line` points to `length` bytes, and `record` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_parse_record(
    line: *const c_char,
    length: usize,
    record: *mut hw_mzk_record,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let (bytes, record) = (
                required_bytes(line, length, "line")?,
                output(record, "record")?,
            );
            let (parsed, style) =
                Record::parse(bytes).map_err(|reason| Failure::new(HW_ERROR_FORMAT, reason))?;
            record.write(hw_mzk_record::new(&parsed, style, 0));
            Ok(HW_OK)
        })
    }
}

/// Writes a record's line to `buffer`, terminated by NUL and without a line end. `encoding` is
/// `HW_MZK_WINDOWS_1252` or `HW_MZK_UTF8`. Returns `HW_ERROR_FORMAT` if a value does not fit its
/// field; nothing is ever cut.
///
/// # Safety
/// `record` is filled in, and `buffer` points to `size` writable bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_format_record(
    record: *const hw_mzk_record,
    encoding: c_int,
    buffer: *mut c_char,
    size: usize,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise; the length of the copy is checked against `size`.
    unsafe {
        call(error, || {
            let bytes = terminated_line(required(record, "record")?, encoding)?;
            if buffer.is_null() {
                return Err(Failure::null("buffer"));
            }
            if !(bytes.len()..=isize::MAX as usize).contains(&size) {
                let needed = bytes.len();
                return Err(bad_argument(format!(
                    "`size` is {size}, and the record needs {needed}"
                )));
            }
            buffer.copy_from(bytes.as_ptr().cast(), bytes.len());
            Ok(HW_OK)
        })
    }
}

fn terminated_line(record: &hw_mzk_record, encoding: c_int) -> Result<Vec<u8>, Failure> {
    let encoding = match encoding {
        HW_MZK_WINDOWS_1252 => Encoding::Windows1252,
        HW_MZK_UTF8 => Encoding::Utf8,
        other => return Err(bad_argument(format!("`encoding` has no value {other}"))),
    };
    let text = record.to_record()?.format(record.style()?);
    let text = text.map_err(|reason| Failure::new(HW_ERROR_FORMAT, reason))? + "\0";
    let mut bytes = Vec::new();
    (encoding.encode(&text, &mut bytes)).map_err(|reason| Failure::new(HW_ERROR_FORMAT, reason))?;
    Ok(bytes)
}
