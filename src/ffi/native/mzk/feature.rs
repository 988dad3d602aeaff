//! A feature, as C sees it.

use std::ffi::{c_char, c_int};

use super::c_text;
use super::record::hw_mzk_record;
use crate::mzk::{Feature, Kind, Placed, Position, Style};

/// One segment of a line.
pub const HW_MZK_LINE: c_int = 1;
/// A single point, a node or a control point.
pub const HW_MZK_POINT: c_int = 2;
/// A point with a direction.
pub const HW_MZK_SYMBOL: c_int = 3;
/// A full circle.
pub const HW_MZK_CIRCLE: c_int = 4;
/// A text, at the lower left corner of its first letter.
pub const HW_MZK_TEXT: c_int = 5;

/// A line, point, symbol, circle or text. The caller allocates it. A number that is absent is NaN,
/// and a text that is absent is empty. Heights are metres over the reader's height datum.
#[repr(C)]
pub struct hw_mzk_feature {
    /// `HW_MZK_LINE`, `HW_MZK_POINT`, `HW_MZK_SYMBOL`, `HW_MZK_CIRCLE` or `HW_MZK_TEXT`.
    pub kind: c_int,
    /// Not 0 if every vertex has a height.
    pub has_heights: c_int,
    /// 1 for a point, symbol or text; 2 or more for a line; a circle is a closed ring.
    pub vertex_count: usize,
    /// x, y and z of each vertex in the reader's CRS, with curves densified. The reader owns them
    /// until the next `hw_mzk_next_feature` or `hw_mzk_close`.
    pub vertices: *const f64,
    /// The number of recorded points, through which a curve runs.
    pub support_count: usize,
    /// Their x, y and z, owned like `vertices`. For a circle this is its centre.
    pub support: *const f64,
    /// The radius of a circle in metres.
    pub radius: f64,
    /// Degrees counter-clockwise from the x axis of the reader's CRS, or from east.
    pub angle: f64,
    /// The height of a text's letters in metres.
    pub text_height: f64,
    /// The German name of the code; empty if the code is unknown.
    pub label: [c_char; 128],
    /// The text to show, without padding.
    pub text: [c_char; 168],
    /// The generic term of a split text field (3.7).
    pub parent_text: [c_char; 88],
    /// The first record, with the other attributes. Its `length` and `minus_first` are 0.
    pub record: hw_mzk_record,
}

/// The coordinates that the last feature points to.
#[derive(Default)]
pub(super) struct Coordinates {
    vertices: Vec<f64>,
    support: Vec<f64>,
}

impl hw_mzk_feature {
    /// `feature.support` is transformed already.
    pub(super) fn new(feature: &Feature, placed: &Placed, store: &mut Coordinates) -> Self {
        let record = &feature.record;
        Self {
            kind: match feature.kind {
                Kind::Line => HW_MZK_LINE,
                Kind::Point => HW_MZK_POINT,
                Kind::Symbol => HW_MZK_SYMBOL,
                Kind::Circle => HW_MZK_CIRCLE,
                Kind::Text => HW_MZK_TEXT,
            },
            has_heights: placed.vertices.iter().all(|v| v.z.is_some()).into(),
            vertex_count: placed.vertices.len(),
            vertices: flatten(&placed.vertices, &mut store.vertices),
            support_count: feature.support.len(),
            support: flatten(&feature.support, &mut store.support),
            radius: feature.radius().unwrap_or(f64::NAN),
            angle: placed.angle.unwrap_or(f64::NAN),
            text_height: feature.text_height().unwrap_or(f64::NAN),
            label: c_text(record.label().unwrap_or_default()),
            text: c_text(&record.lettering()),
            parent_text: c_text(&record.parent_text().unwrap_or_default()),
            record: hw_mzk_record::new(record, Style::default(), *feature.lines.start()),
        }
    }
}

fn flatten(positions: &[Position], store: &mut Vec<f64>) -> *const f64 {
    store.clear();
    store.extend((positions.iter()).flat_map(|p| [p.x, p.y, p.z.unwrap_or(f64::NAN)]));
    store.as_ptr()
}
