//! Rules for segments and how they join (3.4 to 3.6, 3.8).

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use super::report::Report;
use crate::mzk::layout::{self, Field};
use crate::mzk::{
    CircularArc, GeometryType, Layer, LineFlag, PointCode, Position, Record, SegmentMark,
};

const FRONT_LAYERS: RangeInclusive<u8> = 11..=14;
/// How far the end of an opening may lie off the through line before it counts as a bend.
const BEND_METRES: f64 = 0.05;
/// A semicircle whose points are rounded to millimetres may exceed 200 gon by this length of arc.
const SEMICIRCLE_SLACK_METRES: f64 = 0.01;
/// The ends of openings between two support points that are tested for bends.
const MAX_BREAKS: usize = 2000;

/// What the rules need of a support point.
#[derive(Clone, Copy)]
struct Support {
    line: u64,
    position: Position,
    code: PointCode,
    geometry: GeometryType,
    flag: LineFlag,
    mark: SegmentMark,
}

impl Support {
    fn error(&self, field: Field, message: impl Into<String>, report: &mut Report<'_>) {
        report.add(field.error(self.line, message).with_section("3.6"));
    }
}

struct Segment {
    first: Support,
    second: Position,
    count: usize,
}

#[derive(Default)]
pub(super) struct Lines {
    location: String,
    layer: u8,
    previous: Option<Support>,
    segment: Option<Segment>,
    /// The line on which the open front began.
    front: Option<u64>,
    /// The last point that stays when openings are closed, and the points with flag 6 since.
    through_point: Option<Position>,
    breaks: Vec<Support>,
    /// A record is lost, so nothing is judged until a line starts afresh.
    lost: bool,
}

impl Lines {
    pub fn lose_record(&mut self) {
        (self.previous, self.segment, self.front) = (None, None, None);
        self.breaks.clear();
        self.lost = true;
    }

    pub fn check(&mut self, record: &Record, report: &mut Report<'_>) {
        if record.layer != self.layer || record.location != self.location {
            self.end_layer(report);
            self.layer = record.layer;
            self.location.clone_from(&record.location);
        }
        if !record.geometry.is_line() {
            return self.end_line(report);
        }
        let point = Support {
            line: report.line,
            position: record.position(),
            code: record.code,
            geometry: record.geometry,
            flag: record.line_flag,
            mark: record.segment_mark,
        };
        let fresh_start = match FRONT_LAYERS.contains(&self.layer) {
            true => LineFlag::FrontStart,
            false => LineFlag::Start,
        };
        self.lost &= point.flag != fresh_start;
        if self.lost {
            return;
        }
        if point.flag.starts() {
            self.start_segment(point, report);
        } else {
            self.continue_segment(point, report);
        }
        self.check_front(point, report);
        self.check_bends(point, report);
        if point.flag.ends() {
            self.end_segment(point, report);
        }
        self.previous = Some(point);
    }

    pub fn end_layer(&mut self, report: &mut Report<'_>) {
        let unended = self.segment.is_some();
        let last = self.previous;
        self.end_line(report);
        if let (Some(start), Some(last), false) = (self.front.take(), last, unended) {
            let message = format!("the front that began on line {start} has no end flag 2");
            last.error(layout::LINE_FLAG, message, report);
        }
        self.lost = false;
    }

    /// No support point follows the previous one.
    fn end_line(&mut self, report: &mut Report<'_>) {
        self.require_ended(report);
        if let Some(last) = self
            .previous
            .take()
            .filter(|p| p.flag == LineFlag::BreakEnd)
        {
            let message = "flag 6 breaks the line, but no flag 5 carries it on";
            last.error(layout::LINE_FLAG, message, report);
        }
        self.breaks.clear();
    }

    fn require_ended(&mut self, report: &mut Report<'_>) {
        if let (Some(segment), Some(last)) = (self.segment.take(), self.previous) {
            let start = segment.first.line;
            let message = format!("the segment that began on line {start} has no end flag");
            last.error(layout::LINE_FLAG, message, report);
        }
    }

    fn start_segment(&mut self, point: Support, report: &mut Report<'_>) {
        let unended = self.segment.is_some();
        match self.previous {
            _ if unended => self.require_ended(report),
            Some(last) if last.flag == LineFlag::BreakEnd && point.flag == LineFlag::BreakStart => {
                check_identical(last, point, report);
                check_break(last, point, report);
            }
            _ if point.flag == LineFlag::BreakStart => {
                let message = "flag 5 must follow a flag 6; a line begins with flag 1 or 3";
                report.error(layout::LINE_FLAG, message);
            }
            Some(last) if last.flag == LineFlag::End && self.front.is_some() => {
                if point.flag == LineFlag::Start {
                    check_identical(last, point, report);
                }
            }
            _ => self.end_line(report),
        }
        if point.mark.is_opening() && point.flag != LineFlag::BreakStart {
            let message = "an entrance or driveway must begin with flag 5";
            report.error(layout::LINE_FLAG, message);
        }
        self.open(point);
    }

    fn open(&mut self, first: Support) {
        self.segment = Some(Segment {
            first,
            second: first.position,
            count: 1,
        });
    }

    fn continue_segment(&mut self, point: Support, report: &mut Report<'_>) {
        let (Some(segment), Some(last)) = (&mut self.segment, self.previous) else {
            let message = "the segment has no start flag: 1, 3 or 5";
            report.error(layout::LINE_FLAG, message);
            return self.open(point);
        };
        segment.count += 1;
        if segment.count == 2 {
            segment.second = point.position;
        }
        if point.code != last.code {
            let (from, to) = (last.code, point.code);
            let message = format!("the code changes from {from} to {to} within a segment");
            point.error(layout::CODE, message, report);
        }
        if point.geometry != last.geometry {
            let (from, to) = (last.geometry.digit(), point.geometry.digit());
            let message = format!("the geometry type changes from {from} to {to} within a segment");
            point.error(layout::GEOMETRY, message, report);
        }
        if point.mark != last.mark && (point.mark.is_opening() || last.mark.is_opening()) {
            let (from, to) = (last.mark.digit(), point.mark.digit());
            let message = format!("additional flag 2 changes from {from} to {to} within a segment");
            report.error(layout::SEGMENT_MARK, message);
        }
    }

    fn end_segment(&mut self, last: Support, report: &mut Report<'_>) {
        let Some(segment) = self.segment.take() else {
            return;
        };
        let first = segment.first;
        if first.mark.is_opening() && last.flag != LineFlag::BreakEnd {
            let message = "an entrance or driveway must end with flag 6";
            report.error(layout::LINE_FLAG, message);
        }
        let is_broken = first.flag == LineFlag::BreakStart || last.flag == LineFlag::BreakEnd;
        if first.geometry != GeometryType::Straight && (is_broken || first.mark.is_opening()) {
            let message = "an entrance or driveway, and the line that it breaks, must be straight";
            first.error(layout::GEOMETRY, message, report);
        } else if first.flag.starts() {
            check_course(&segment, last.position, report);
        }
        let is_booth = (first.code == "21" || first.code == "22")
            && Layer::find(self.layer).is_some_and(Layer::is_terrestrial);
        let is_closed = first.position.distance(last.position) == 0.0;
        if is_booth && !is_broken && !(segment.count == 5 && is_closed) {
            let message = format!("code {} is a closed line of 5 points", first.code);
            report.add(layout::CODE.warning(first.line, message));
        }
    }

    fn check_front(&mut self, point: Support, report: &mut Report<'_>) {
        let message = match (point.flag, self.front) {
            (LineFlag::FrontStart | LineFlag::FrontEnd, _)
                if !FRONT_LAYERS.contains(&self.layer) =>
            {
                "the front flags 1 and 2 belong in layers 11 to 14 only".into()
            }
            _ if !FRONT_LAYERS.contains(&self.layer) => return,
            (LineFlag::FrontStart, Some(start)) => {
                format!("the front that began on line {start} has no end flag 2")
            }
            (LineFlag::Start, None) => "a front must begin with flag 1, not 3".into(),
            _ => String::new(),
        };
        if !message.is_empty() {
            report.error(layout::LINE_FLAG, message);
        }
        if FRONT_LAYERS.contains(&self.layer) {
            self.front = match point.flag {
                LineFlag::FrontStart => Some(point.line),
                LineFlag::FrontEnd => None,
                _ => self.front.or(Some(point.line)),
            };
        }
    }

    /// The line must keep its course when the records with flags 5 and 6 are left out.
    fn check_bends(&mut self, point: Support, report: &mut Report<'_>) {
        match point.flag {
            LineFlag::BreakStart => {}
            LineFlag::BreakEnd if self.breaks.len() < MAX_BREAKS => self.breaks.push(point),
            LineFlag::BreakEnd => {}
            flag => {
                let from = self.through_point.replace(point.position);
                let from =
                    from.filter(|_| !flag.starts() && point.geometry == GeometryType::Straight);
                for end in self.breaks.drain(..) {
                    let offset = from.map(|from| off_line(end.position, from, point.position));
                    if let Some(offset) = offset.filter(|&offset| offset > BEND_METRES) {
                        let message = format!(
                            "the opening lies {offset:.2} m off the through line: a bend needs a support point of its own"
                        );
                        report.add(layout::LINE_FLAG.warning(end.line, message));
                    }
                }
            }
        }
    }
}

fn check_identical(end: Support, start: Support, report: &mut Report<'_>) {
    let (gap, line) = (end.position.distance(start.position), end.line);
    if gap > 0.0 {
        let message = format!(
            "the point must be identical to that on line {line}, and lies {gap:.3} m from it"
        );
        let same_easting = end.position.x == start.position.x;
        let field = if same_easting {
            layout::NORTHING
        } else {
            layout::EASTING
        };
        start.error(field, message, report);
    } else if end
        .position
        .z
        .zip(start.position.z)
        .is_some_and(|(a, b)| a != b)
    {
        let message = format!("the height differs from that of the identical point on line {line}");
        report.add(
            layout::HEIGHT
                .warning(start.line, message)
                .with_section("3.6"),
        );
    }
}

/// A flag 6 and the flag 5 after it.
fn check_break(end: Support, start: Support, report: &mut Report<'_>) {
    if !end.mark.is_opening() && !start.mark.is_opening() {
        let message = "flags 6 and 5 meet, but neither segment is an entrance or driveway";
        start.error(layout::SEGMENT_MARK, message, report);
    }
    if end.code != start.code {
        let (from, to) = (end.code, start.code);
        let message =
            format!("the code changes from {from} to {to} at an opening, without flags 4 and 3");
        start.error(layout::CODE, message, report);
    }
}

/// 3.5: the number of points of a curve, and the angle of an arc.
fn check_course(segment: &Segment, end: Position, report: &mut Report<'_>) {
    let (first, count) = (segment.first, segment.count);
    let has_length = first.position.distance(end) > 0.0;
    let message = match (first.geometry, count) {
        (GeometryType::Curved | GeometryType::ArcChain, 2) if !has_length => return,
        (GeometryType::Curved, 2) => "a curved segment needs 3 points or more, and has 2".into(),
        (GeometryType::Curved, 3) => {
            let Some(arc) = CircularArc::through([first.position, segment.second, end]) else {
                return;
            };
            if (arc.sweep().abs() - PI) * arc.radius <= SEMICIRCLE_SLACK_METRES {
                return;
            }
            let gon = arc.sweep().abs() * 200.0 / PI;
            format!("the arc spans {gon:.1} gon, and may span 200")
        }
        (GeometryType::ArcChain, _) if count % 2 == 0 => {
            format!("a chain of arcs needs an odd number of points, and has {count}")
        }
        _ => return,
    };
    report.add(layout::GEOMETRY.error(first.line, message));
}

/// The distance of `point` from the straight piece between `from` and `to`.
fn off_line(point: Position, from: Position, to: Position) -> f64 {
    let direction = from.direction(to);
    let along = from.distance(point) * (from.direction(point) - direction).cos();
    point.distance(from.towards(direction, along.clamp(0.0, from.distance(to))))
}
