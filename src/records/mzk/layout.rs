//! Where the 22 fields stand in a record (section 2).

use std::ops::RangeInclusive;

use crate::text::Diagnostic;

/// Columns of a full record, and of one without the filler.
pub(super) const FULL_WIDTH: usize = 126;
pub(super) const REDUCED_WIDTH: usize = 116;
/// A split text field holds its generic term from the 21st character on (3.7).
pub(super) const SPLIT_TEXT_WIDTH: usize = 20;
/// Two-digit years mean 1951 to 2050 (3.16).
pub(super) const YEARS: RangeInclusive<i16> = 1951..=2050;

#[derive(Clone, Copy)]
pub(super) struct Field {
    pub first: usize,
    pub last: usize,
    pub section: &'static str,
    pub name: &'static str,
}

impl Field {
    pub const fn columns(self) -> RangeInclusive<usize> {
        self.first..=self.last
    }

    pub const fn width(self) -> usize {
        self.last - self.first + 1
    }

    /// An error in this field, citing the field's own section.
    pub fn error(self, line: u64, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(line, self.first, message).with_section(self.section)
    }

    pub fn warning(self, line: u64, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(line, self.first, message).with_section(self.section)
    }
}

const fn field(first: usize, last: usize, section: &'static str, name: &'static str) -> Field {
    Field {
        first,
        last,
        section,
        name,
    }
}

pub(super) const LOCATION: Field = field(1, 11, "3.1", "the location");
pub(super) const LAYER: Field = field(12, 13, "3.2", "the layer");
pub(super) const NUMBER: Field = field(14, 17, "3.3", "the running number");
pub(super) const CODE: Field = field(18, 19, "3.4", "the point code");
pub(super) const GEOMETRY: Field = field(20, 20, "3.5", "the geometry type");
pub(super) const LINE_FLAG: Field = field(21, 21, "3.6", "the start and end flag");
pub(super) const POINT_MARK: Field = field(22, 22, "3.7", "additional flag 1");
pub(super) const SEGMENT_MARK: Field = field(23, 23, "3.8", "additional flag 2");
pub(super) const POINT_NUMBER: Field = field(24, 31, "3.9", "the point number");
pub(super) const EASTING: Field = field(32, 40, "3.10", "the easting");
pub(super) const NORTHING: Field = field(41, 49, "3.11", "the northing");
pub(super) const HEIGHT_QUALITY: Field = field(50, 50, "3.12", "the height flag");
pub(super) const HEIGHT: Field = field(51, 58, "3.13", "the height");
pub(super) const ORIGIN: Field = field(59, 59, "3.14", "the origin");
pub(super) const POSITION_QUALITY: Field = field(60, 60, "3.15", "the position quality");
pub(super) const DATE: Field = field(61, 66, "3.16", "the date");
pub(super) const PROCESSING_STATE: Field = field(67, 67, "3.17", "the processing state");
pub(super) const DISPLAY_MARK: Field = field(68, 68, "3.18", "the display mark");
pub(super) const REFERENCE: Field = field(69, 72, "3.19", "the reference number");
pub(super) const ANGLE: Field = field(73, 76, "3.20", "the angle");
pub(super) const TEXT: Field = field(77, 116, "3.21", "the text");
pub(super) const FILLER: Field = field(117, 126, "3.22", "the filler");

/// The offsets at which the columns of a text begin.
pub(super) fn column_offsets(text: &str) -> impl Iterator<Item = usize> {
    crate::text::column_starts(text).map(|(offset, _)| offset)
}
