//! One record: a point with its attributes.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::str::FromStr;

use jiff::civil::Date;

use super::layout::{self, SPLIT_TEXT_WIDTH, YEARS};
use super::{Code, GeometryType, HeightQuality, LineFlag, PointMark, Position, SegmentMark};
use crate::text::Diagnostic;

/// The two characters that say what a point is (Punkt-Code, 3.4). Their meaning depends on the layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PointCode(pub [char; 2]);

impl FromStr for PointCode {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let mut characters = text.chars();
        match [characters.next(), characters.next(), characters.next()] {
            [Some(first), Some(second), None] => Ok(Self([first, second])),
            _ => Err(layout::CODE.error(0, format!("a code has two characters, not {text:?}"))),
        }
    }
}

impl fmt::Display for PointCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|&c| formatter.write_char(c))
    }
}

impl PartialEq<&str> for PointCode {
    fn eq(&self, text: &&str) -> bool {
        text.chars().eq(self.0)
    }
}

/// The 22 fields of a record, in their order. Texts are without trailing blanks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The street section, sheet or file number; see [`Location`](super::Location).
    pub location: String,
    /// The logical layer (logische Ebene).
    pub layer: u8,
    /// The running number in the layer, from 1.
    pub number: u16,
    /// What the point is.
    pub code: PointCode,
    /// The course of the line.
    pub geometry: GeometryType,
    /// Whether a segment starts or ends here.
    pub line_flag: LineFlag,
    /// Additional flag 1.
    pub point_mark: PointMark,
    /// Additional flag 2.
    pub segment_mark: SegmentMark,
    /// The surveyor's number of the point; 0 if the field is not numeric.
    pub point_number: u32,
    /// Y (Rechtswert) in EPSG:31256.
    pub easting_mm: i32,
    /// X (Hochwert) in EPSG:31256.
    pub northing_mm: i32,
    /// What `z_mm` is.
    pub height_quality: HeightQuality,
    /// A height, a radius or nothing: see [`Record::height`] and [`Record::radius`].
    pub z_mm: i32,
    /// Who supplied the point (Herkunfts-Kennzeichen).
    pub origin: char,
    /// How the position was found (Qualitäts-Kennzeichen zu Lage-Koordinaten).
    pub position_quality: char,
    /// The day of the survey or of the last correction; `None` if the field holds no date.
    pub date: Option<Date>,
    /// How far the record is processed (Bearbeitungs-Kennzeichen 1).
    pub processing_state: u8,
    /// How the line is drawn at small scales (Bearbeitungs-Kennzeichen 2).
    pub display_mark: Option<u8>,
    /// A number that points which belong together share, or 0.
    pub reference: u16,
    /// The direction of a text or symbol in 0.1°, counter-clockwise from east.
    pub angle_tenths: i16,
    /// The text field as it stands: see [`Record::lettering`] and [`Record::parent_text`].
    pub text: String,
    /// The reserve field.
    pub filler: String,
}

/// A single point without a height at the origin, to be filled in.
impl Default for Record {
    fn default() -> Self {
        Self {
            location: String::new(),
            layer: 0,
            number: 1,
            code: PointCode(['0', '0']),
            geometry: GeometryType::Point,
            line_flag: LineFlag::Running,
            point_mark: PointMark::Plain,
            segment_mark: SegmentMark::Plain,
            point_number: 0,
            easting_mm: 0,
            northing_mm: 0,
            height_quality: HeightQuality::Absent,
            z_mm: 0,
            origin: '0',
            position_quality: '0',
            date: None,
            processing_state: 0,
            display_mark: None,
            reference: 0,
            angle_tenths: 0,
            text: String::new(),
            filler: String::new(),
        }
    }
}

impl Record {
    /// The point in metres, in EPSG:31256 and over Wiener Null.
    pub fn position(&self) -> Position {
        Position {
            x: metres(self.easting_mm),
            y: metres(self.northing_mm),
            z: self.height(),
        }
    }

    /// Metres over Wiener Null, if the height field is known to hold a height.
    pub fn height(&self) -> Option<f64> {
        use HeightQuality::{AboveGround, Exact, Inexact, Interpolated};
        let flagged = matches!(
            self.height_quality,
            Exact | Inexact | AboveGround | Interpolated
        );
        (flagged && self.geometry != GeometryType::Circle).then(|| metres(self.z_mm))
    }

    /// The radius of a full circle in metres.
    pub fn radius(&self) -> Option<f64> {
        let flagged = self.height_quality == HeightQuality::Radius;
        (flagged && self.z_mm > 0).then(|| metres(self.z_mm))
    }

    /// The entry of the code tables, as it stood on the record's date. `None` for an unknown code.
    pub fn meaning(&self) -> Option<&'static Code> {
        Code::find_in_year(self.layer, self.code, self.date.map(Date::year))
    }

    /// The German name of the code.
    pub fn label(&self) -> Option<&'static str> {
        self.meaning().map(|code| code.label)
    }

    /// The text to show: without padding, and without the generic term of a split field.
    /// The house number `" 12A- 12B"` reads `12A-12B` (3.21).
    pub fn lettering(&self) -> Cow<'_, str> {
        let text = self.split_text().0.trim();
        if self.is_house_number() {
            without_range_padding(text)
        } else {
            text.into()
        }
    }

    /// The generic term of a split text field (3.7): the house number of a staircase number.
    pub fn parent_text(&self) -> Option<Cow<'_, str>> {
        let parent = self.split_text().1.trim();
        (!parent.is_empty()).then(|| without_range_padding(parent))
    }

    /// The locations of the terrain models next to this boundary (appendix C).
    pub fn neighbours(&self) -> Vec<&str> {
        use SegmentMark::{Boundary, OuterBoundary};
        let mut neighbours = Vec::new();
        if matches!(self.segment_mark, OuterBoundary | Boundary) {
            let mut rest = self.text.trim_start();
            while !rest.is_empty() {
                let (location, after) = split_after(rest, layout::LOCATION.width());
                neighbours.push(location.trim_end());
                rest = after.trim_start();
            }
        }
        neighbours
    }

    /// Whether the text is a house number (Orientierungsnummer), which is padded with blanks.
    pub(super) fn is_house_number(&self) -> bool {
        self.label()
            .is_some_and(|label| label.starts_with("Orientierungsn"))
    }

    fn split_text(&self) -> (&str, &str) {
        match self.point_mark {
            PointMark::SplitText => split_after(&self.text, SPLIT_TEXT_WIDTH),
            _ => (&self.text, ""),
        }
    }
}

fn split_after(text: &str, columns: usize) -> (&str, &str) {
    text.split_at(
        layout::column_offsets(text)
            .nth(columns)
            .unwrap_or(text.len()),
    )
}

fn without_range_padding(text: &str) -> Cow<'_, str> {
    match text.split_once('-') {
        Some((from, to)) => format!("{}-{}", from.trim_end(), to.trim_start()).into(),
        None => text.into(),
    }
}

fn metres(millimetres: i32) -> f64 {
    f64::from(millimetres) / 1000.0
}

/// The year that two digits stand for.
pub(super) fn full_year(two_digits: i16) -> i16 {
    YEARS.start() + (two_digits - YEARS.start()).rem_euclid(100)
}
