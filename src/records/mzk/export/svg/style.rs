//! How each code is drawn. The city's own key of signs is no part of the specification, so these
//! follow the custom of Austrian site plans.

use crate::mzk::export::drawing::{Dashes, Shown};
use crate::mzk::{Feature, Kind, Layer, SegmentMark};

/// A sign that is repeated along a line. The specification puts it on the left for terrestrial
/// walls and fences (1.2), and on the right for aerial fences (appendix B).
#[derive(Clone, Copy, PartialEq)]
pub enum Ornament {
    None,
    Wall,
    FenceOnBase,
    Fence,
    FenceOnTheRight,
    Posts,
    Entrance,
    Driveway,
}

#[derive(Clone, Copy)]
pub enum Sign {
    /// A class of the style sheet, and what goes along the line.
    Line(&'static str, Ornament),
    /// The id of a symbol in `signs.svg`.
    Symbol(&'static str),
    /// A symbol scaled to the diameter of a tree's crown.
    Crown(&'static str, f64),
    /// A class of the style sheet.
    Text(&'static str),
}

pub fn sign_of(feature: &Feature) -> Sign {
    let record = &feature.record;
    let layer = Layer::find(record.layer);
    let aerial = layer.is_some_and(|layer| layer.aerial);
    // An unknown code must not borrow the sign of another layer's code.
    let label = record.label().unwrap_or_default();
    let code = if label.is_empty() {
        String::new()
    } else {
        record.code.to_string()
    };
    match feature.kind {
        Kind::Line if record.segment_mark == SegmentMark::Entrance => {
            Sign::Line("opening", Ornament::Entrance)
        }
        Kind::Line if record.segment_mark == SegmentMark::Driveway => {
            Sign::Line("opening", Ornament::Driveway)
        }
        Kind::Line | Kind::Circle if Shown::of(feature) == Shown::Never => {
            Sign::Line("hidden", Ornament::None)
        }
        Kind::Line | Kind::Circle if aerial => aerial_line(&code, label),
        Kind::Line | Kind::Circle => terrestrial_line(&code),
        Kind::Point | Kind::Symbol if aerial => aerial_point(&code, label),
        Kind::Point | Kind::Symbol => Sign::Symbol(terrestrial_point(&code, label)),
        Kind::Text => Sign::Text(text(feature, label)),
    }
}

fn terrestrial_line(code: &str) -> Sign {
    let (class, ornament) = match code {
        "72" => ("building", Ornament::None),
        "35" | "70" => ("building dashed", Ornament::None),
        "21" | "22" | "73" => ("structure", Ornament::None),
        "26" | "77" => ("structure", Ornament::Wall),
        "25" => ("structure", Ornament::FenceOnBase),
        "78" => ("thin", Ornament::Fence),
        "81" => ("thin", Ornament::Posts),
        "66" => ("rail", Ornament::None),
        "67" | "68" => ("kerb", Ornament::None),
        "88" => ("green", Ornament::None),
        _ => ("thin", Ornament::None),
    };
    Sign::Line(class, ornament)
}

fn aerial_line(code: &str, label: &str) -> Sign {
    let class = match code {
        "23" | "24" => return Sign::Line("thin", Ornament::FenceOnTheRight),
        "15" | "37" => return Sign::Line("thin", Ornament::Posts),
        "01" | "03" => "building",
        "02" | "65" => "building dashed",
        "04" | "05" | "06" | "16" | "20" | "62" | "67" | "68" | "75" | "92" | "98" => "structure",
        "13" => "kerb",
        "31" | "32" | "33" | "34" => "rail",
        "26" | "41" | "42" => "green",
        "27" => "green dashed",
        "21" | "77" | "78" | "0E" | "0F" => "water",
        "70" => "water dashed",
        "09" | "50" | "51" | "53" | "54" | "55" | "59" => "terrain",
        "10" | "52" => "terrain dashed",
        "66" | "72" | "0B" | "0C" | "0D" => "boundary",
        "43" | "60" | "89" => "thin dashed",
        _ if label.contains("strichliert") => "thin dashed",
        _ => "thin",
    };
    Sign::Line(class, Ornament::None)
}

fn terrestrial_point(code: &str, label: &str) -> &'static str {
    match code {
        "23" | "24" => "stone",
        "36" | "37" | "38" | "39" => "control",
        "53" | "54" | "55" => "node",
        "80" | "88" => "tree",
        "82" if !label.starts_with("Schacht") => "mast",
        "82" | "83" => "manhole",
        "84" => "gully",
        "85" => "spot",
        "86" => "hydrant",
        "87" => "valve",
        "81" | "89" => "mast",
        _ => "dot",
    }
}

fn aerial_point(code: &str, label: &str) -> Sign {
    if let Some((tree, diameter)) = label.split_once(" D = ") {
        let symbol = if tree == "Nadelbaum" {
            "conifer"
        } else {
            "crown"
        };
        return Sign::Crown(symbol, diameter.replace(',', ".").parse().unwrap_or(1.0));
    }
    Sign::Symbol(match code {
        "01" | "02" | "03" | "04" | "05" | "42" | "75" => "mast",
        "11" => "hydrant",
        "13" => "manhole",
        "15" | "77" | "79" => "stone",
        "31" | "33" | "34" => "tree",
        "76" => "spot",
        _ if label.to_lowercase().ends_with("kote") => "spot",
        _ => "dot",
    })
}

fn text(feature: &Feature, label: &str) -> &'static str {
    match Shown::of(feature) {
        Shown::Never => "hidden",
        Shown::At2000 => "only-2000",
        Shown::At1000 => "only-1000",
        Shown::Always if label.contains("Straßenname") => "street",
        Shown::Always => "lettering",
    }
}

/// The classes of a line, with those of its display flag (3.18).
pub fn flagged(class: &str, feature: &Feature) -> String {
    let dashes = match Dashes::of(feature) {
        Some(Dashes::Short) => " short-dashed",
        Some(Dashes::Long) => " long-dashed",
        None => "",
    };
    let is_thick = matches!(feature.record.display_mark, Some(4 | 8));
    format!("{class}{dashes}{}", if is_thick { " thick" } else { "" })
}
