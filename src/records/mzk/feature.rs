//! The graphic elements of the map (1.1).

use std::ops::RangeInclusive;

use super::{Content, GeometryType, Layer, PointMark, Position, Record};

/// Terrestrial texts are placed for 1:200, 3 mm high, and house numbers 5 mm (3.21).
const TERRESTRIAL_TEXT_METRES: f64 = 0.6;
const HOUSE_NUMBER_METRES: f64 = 1.0;

/// The kind of a feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// One segment of a line.
    Line,
    /// A single point, a node or a control point.
    Point,
    /// A point with a direction.
    Symbol,
    /// A full circle.
    Circle,
    /// A text, at the lower left corner of its first letter.
    Text,
}

impl Kind {
    /// All kinds.
    pub const ALL: [Self; 5] = [
        Self::Line,
        Self::Point,
        Self::Symbol,
        Self::Circle,
        Self::Text,
    ];

    /// `line`, `point`, `symbol`, `circle` or `text`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Point => "point",
            Self::Symbol => "symbol",
            Self::Circle => "circle",
            Self::Text => "text",
        }
    }
}

/// A segment of a line, or what a single record stands for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Feature {
    /// What it is.
    pub kind: Kind,
    /// Its first record, which gives it its attributes.
    pub record: Record,
    /// The lines of the file from its first record to its last.
    pub lines: RangeInclusive<u64>,
    /// The recorded points in EPSG:31256: two or more for a line, else one.
    pub support: Vec<Position>,
    /// The additional flag 1 (3.7) of each point of a line that has one, by its index in `support`.
    pub point_marks: Vec<(usize, PointMark)>,
    /// The numbers and texts of its lines; empty without
    /// [`Features::keep_source`](super::Features::keep_source).
    pub source: Vec<(u64, String)>,
}

impl Feature {
    /// The direction in degrees, counter-clockwise from grid east: always for texts and symbols,
    /// and for a single point that records one.
    pub fn angle(&self) -> Option<f64> {
        let directed = match self.kind {
            Kind::Text | Kind::Symbol => true,
            Kind::Point => self.record.angle_tenths != 0,
            Kind::Line | Kind::Circle => false,
        };
        directed.then(|| f64::from(self.record.angle_tenths) / 10.0)
    }

    /// The radius of a circle in metres.
    pub fn radius(&self) -> Option<f64> {
        self.record.radius().filter(|_| self.kind == Kind::Circle)
    }

    /// The height of a text's letters in metres on the ground, at the largest scale for which it
    /// is placed. `None` for a text that is never drawn or whose aerial code is unknown.
    pub fn text_height(&self) -> Option<f64> {
        if self.kind != Kind::Text {
            return None;
        }
        if Layer::find(self.record.layer)?.aerial {
            let code = self.record.meaning()?;
            return code.text_mm_1000.or(code.text_mm_2000.map(|mm| 2.0 * mm));
        }
        Some(if self.record.is_house_number() {
            HOUSE_NUMBER_METRES
        } else {
            TERRESTRIAL_TEXT_METRES
        })
    }
}

impl Record {
    /// The kind of feature that the record belongs to.
    pub(super) fn kind(&self) -> Kind {
        match self.geometry {
            geometry if geometry.is_line() => return Kind::Line,
            GeometryType::Circle if self.radius().is_some() => return Kind::Circle,
            _ => {}
        }
        match Layer::find(self.layer).map(|layer| (layer.content, layer.aerial)) {
            Some((Content::Texts, _)) => Kind::Text,
            Some((Content::Symbols, _)) => Kind::Symbol,
            Some((Content::Points, false)) if self.code == "84" => Kind::Symbol,
            _ => Kind::Point,
        }
    }

    /// Whether the angle is obligatory (3.20).
    pub(super) fn is_directed(&self) -> bool {
        matches!(self.kind(), Kind::Text | Kind::Symbol)
    }

    /// Whether both records have the same location and layer, within which lines run.
    pub(super) fn shares_layer_with(&self, other: &Self) -> bool {
        self.layer == other.layer && self.location == other.location
    }
}
