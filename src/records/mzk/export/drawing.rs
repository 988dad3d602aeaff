//! What the specification says about drawing, for the formats that are drawings.

use crate::mzk::{Feature, Kind, Layer};

/// For a text whose code gives no height.
pub const FALLBACK_TEXT_METRES: f64 = 2.0;

/// Where a feature is drawn, which its layer and code decide.
#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    Always,
    /// The front line through the air (3.4), and texts with "keine Darstellung" (appendix B).
    Never,
    /// Twins: one text, placed once for each scale. Together they would cover each other.
    At1000,
    At2000,
}

impl Shown {
    pub fn of(feature: &Feature) -> Self {
        let (Some(layer), Some(code)) =
            (Layer::find(feature.record.layer), feature.record.meaning())
        else {
            return Self::Always;
        };
        match (
            feature.kind,
            layer.aerial,
            code.text_mm_1000,
            code.text_mm_2000,
        ) {
            (Kind::Line | Kind::Circle, false, ..) if code.code == "69" => Self::Never,
            (Kind::Text, true, None, None) => Self::Never,
            (Kind::Text, true, Some(_), None) => Self::At1000,
            (Kind::Text, true, None, Some(_)) => Self::At2000,
            _ => Self::Always,
        }
    }
}

/// The line types of the display flag (3.18).
#[derive(Clone, Copy, PartialEq)]
pub enum Dashes {
    Short,
    Long,
}

impl Dashes {
    pub fn of(feature: &Feature) -> Option<Self> {
        match (feature.kind, feature.record.display_mark?) {
            (Kind::Line | Kind::Circle, 3) => Some(Self::Short),
            (Kind::Line | Kind::Circle, 8 | 9) => Some(Self::Long),
            _ => None,
        }
    }
}
