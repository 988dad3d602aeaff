//! Rules that concern one record alone, its text aside.

use super::report::Report;
use crate::mzk::layout::{self, Field};
use crate::mzk::{
    Code, Content, GeometryType, HeightQuality, Layer, LineFlag, PointMark, Record, SegmentMark,
};

const CIRCLE_LAYER: u8 = 47;
const TERRAIN_LAYER: u8 = 64;
const AERIAL_ORIGIN: char = 'L';

pub(super) fn check(record: &Record, report: &mut Report<'_>) {
    let layer = Layer::find(record.layer);
    let terrestrial = layer.is_some_and(Layer::is_terrestrial) && record.origin != AERIAL_ORIGIN;
    if let Some(layer) = layer {
        check_code(record, layer, report);
        check_content(record, layer, report);
    }
    check_free_values(record, report);
    check_marks(record, terrestrial, report);
    check_height(record, terrestrial, report);
    check_attributes(record, terrestrial, report);
}

fn check_code(record: &Record, layer: &Layer, report: &mut Report<'_>) {
    let (code, number) = (record.code, layer.number);
    if code == "  " {
        report.error(layout::CODE, "the point code is missing");
    } else if !layer.codes.is_empty() && record.meaning().is_none() {
        // A segment has one code, so once is enough.
        if !record.geometry.is_line() || record.line_flag.starts() {
            let message = format!("code {code} is unknown in layer {number:02}");
            report.warning(layout::CODE, message);
        }
    }
}

fn check_content(record: &Record, layer: &Layer, report: &mut Report<'_>) {
    let (geometry, number) = (record.geometry, layer.number);
    let (fits, content) = match layer.content {
        _ if matches!(geometry, GeometryType::Free(_)) => return,
        Content::Any => return,
        // Appendix B has no layer for circles, and 3.12 allows a radius in layer 47 alone.
        _ if geometry == GeometryType::Circle => (number == CIRCLE_LAYER, "no circles"),
        Content::Lines => (geometry.is_line(), "lines"),
        Content::Circles => (false, "circles"),
        _ => (geometry == GeometryType::Point, "no lines"),
    };
    if !fits {
        let digit = geometry.digit();
        let message = format!("geometry type {digit} in layer {number:02}, which holds {content}");
        report.error(layout::GEOMETRY, message);
    }
}

fn check_free_values(record: &Record, report: &mut Report<'_>) {
    let mut refuse = |field: Field, digit: u8| {
        report.error(field, format!("{} has no value {digit}", field.name));
    };
    if let GeometryType::Free(digit) = record.geometry {
        refuse(layout::GEOMETRY, digit);
    }
    if let LineFlag::Free(digit) = record.line_flag {
        refuse(layout::LINE_FLAG, digit);
    }
    if let PointMark::Free(digit) = record.point_mark {
        refuse(layout::POINT_MARK, digit);
    }
    if let SegmentMark::Free(digit) = record.segment_mark {
        refuse(layout::SEGMENT_MARK, digit);
    }
    if let HeightQuality::Free(digit) = record.height_quality {
        refuse(layout::HEIGHT_QUALITY, digit);
    }
}

fn check_marks(record: &Record, terrestrial: bool, report: &mut Report<'_>) {
    use SegmentMark::{Boundary, OuterBoundary};
    let is_boundary = matches!(record.segment_mark, OuterBoundary | Boundary);
    if !record.geometry.is_line() {
        let for_lines = [
            (
                layout::LINE_FLAG,
                record.line_flag.starts() || record.line_flag.ends(),
            ),
            (
                layout::POINT_MARK,
                matches!(record.point_mark.digit(), 1 | 2),
            ),
            (
                layout::SEGMENT_MARK,
                is_boundary || record.segment_mark.is_opening(),
            ),
        ];
        for (field, _) in for_lines.into_iter().filter(|(_, is_set)| *is_set) {
            let message = format!(
                "{} is set for a point that is no part of a line",
                field.name
            );
            report.error(field, message);
        }
        return;
    }
    if record.point_mark == PointMark::ClosedLineStart && terrestrial {
        let message = "additional flag 1 may be 2 in aerial data only";
        report.error(layout::POINT_MARK, message);
    }
    if is_boundary && record.layer != TERRAIN_LAYER {
        let message = "the boundary of a terrain model belongs in layer 64";
        report.error_in("appendix C", layout::SEGMENT_MARK, message);
    }
}

fn check_height(record: &Record, terrestrial: bool, report: &mut Report<'_>) {
    let is_circle = record.geometry == GeometryType::Circle;
    let may_be_above_ground = || {
        let meanings = Code::meanings(record.layer, record.code);
        meanings.is_empty() && !terrestrial || meanings.iter().any(|code| code.above_ground)
    };
    let (field, message) = match record.height_quality {
        HeightQuality::Radius if !is_circle || record.layer != CIRCLE_LAYER => (
            layout::HEIGHT_QUALITY,
            "height flag 6, a radius, is for the circles of layer 47 only",
        ),
        HeightQuality::Radius if record.z_mm <= 0 => {
            (layout::HEIGHT, "the radius of a circle must be positive")
        }
        HeightQuality::Radius => return,
        _ if is_circle => (
            layout::HEIGHT_QUALITY,
            "a circle needs height flag 6 and its radius",
        ),
        HeightQuality::Absent if record.z_mm != 0 => (
            layout::HEIGHT,
            "with height flag 2, no height, the height field must be 0",
        ),
        HeightQuality::AboveGround if !may_be_above_ground() => (
            layout::HEIGHT_QUALITY,
            "height flag 3, above the ground, is not allowed for this code",
        ),
        HeightQuality::Interpolated if terrestrial => (
            layout::HEIGHT_QUALITY,
            "height flag 4, a computed height, is for aerial data only",
        ),
        _ => return,
    };
    report.error(field, message);
}

fn check_attributes(record: &Record, terrestrial: bool, report: &mut Report<'_>) {
    match record.origin {
        ' ' => report.error(layout::ORIGIN, "the origin is missing"),
        '_' => report.error(layout::ORIGIN, "the origin must not be \"_\""),
        _ => {}
    }
    match record.position_quality {
        '8' => report.error(
            layout::POSITION_QUALITY,
            "position quality 8 marks a temporary point, which must not be delivered",
        ),
        '0'..='9' => {}
        ' ' => report.error(layout::POSITION_QUALITY, "the position quality is missing"),
        other => report.error(
            layout::POSITION_QUALITY,
            format!("the position quality has no value {other:?}"),
        ),
    }
    if !(0..=3600).contains(&record.angle_tenths) {
        let degrees = f64::from(record.angle_tenths) / 10.0;
        let message = format!("the angle of {degrees}° lies outside 0° to 360°");
        report.error(layout::ANGLE, message);
    } else if record.angle_tenths != 0 && terrestrial && !record.is_directed() {
        let message = "an angle is given for something that is neither text nor symbol";
        report.warning(layout::ANGLE, message);
    }
}
