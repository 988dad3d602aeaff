//! Rules for the text field (3.7, 3.21, appendix C).

use super::report::Report;
use crate::mzk::{Content, Layer, Location, PointMark, Record, SegmentMark, layout};

const NODE_LAYER: u8 = 1;
const CONTROL_POINT_LAYER: u8 = 81;

pub(super) fn check(record: &Record, report: &mut Report<'_>) {
    if record.point_mark == PointMark::SplitText && record.parent_text().is_none() {
        let message = "the text field is marked as split, but is empty from its 21st character on";
        report.error(layout::POINT_MARK, message);
    }
    check_neighbours(record, report);
    let content = Layer::find(record.layer).map(|layer| layer.content);
    if !matches!(content, Some(Content::Texts | Content::Nodes)) {
        return;
    }
    let text = record.lettering();
    if text.is_empty() {
        let is_section = matches!(Location::parse(&record.location), Location::Section { .. });
        // The quasi-nodes of a plan need no name (3.1).
        if record.layer != NODE_LAYER || is_section {
            let message = format!("layer {:02} requires a text", record.layer);
            report.error(layout::TEXT, message);
        }
    } else if record.is_house_number() {
        if !text.splitn(2, '-').all(is_house_number) {
            let message = format!("the house number {text:?} is not of the form 12A-12B");
            report.warning(layout::TEXT, message);
        }
    } else if record.text.starts_with(' ') {
        report.error(layout::TEXT, "the text is not left-aligned");
    } else if record.layer == CONTROL_POINT_LAYER && !is_control_point_name(&text) {
        let message = format!(
            "the control point {text:?} is not named like 251-58 G1, EP 3131 G1, GP 100123 or ABC"
        );
        report.warning(layout::TEXT, message);
    }
}

fn check_neighbours(record: &Record, report: &mut Report<'_>) {
    let allowed = match record.segment_mark {
        SegmentMark::OuterBoundary => 1,
        SegmentMark::Boundary => 3,
        _ => return,
    };
    let named = record.neighbours().len();
    if named > allowed {
        let message = format!("the boundary names {named} neighbours, and may name {allowed}");
        report.error_in("appendix C", layout::TEXT, message);
    }
}

/// `nnna`, of which either part may be left off.
fn is_house_number(text: &str) -> bool {
    let letter = text.trim_start_matches(|c: char| c.is_ascii_digit());
    text.len() - letter.len() <= 3
        && letter.chars().count() <= 1
        && letter.chars().all(char::is_alphabetic)
}

fn is_control_point_name(text: &str) -> bool {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let words: Vec<&str> = text.split(' ').collect();
    match words[..] {
        ["EP", number, mark] => is_number(number) && mark.len() == 2,
        ["GP", number] => is_number(number) && number.len() == 6 && number.starts_with('1'),
        [name, mark] => name.split_once('-').is_some_and(|(number, sheet)| {
            is_number(number) && is_number(sheet) && sheet.len() == 2 && mark.len() == 2
        }),
        [benchmark] => benchmark.chars().count() == 3,
        _ => false,
    }
}
