//! Joins records to features (3.6).
//!
//! Faulty flags lose no point: a segment starts and ends where it must, and the check says why.

use std::collections::VecDeque;
use std::io::Read;

use super::{Feature, GeometryType, Kind, LineFlag, PointMark, Position, Reader, Record};
use crate::text::{Error, Line};

/// The most records in one segment. The specification allows 1999.
pub const MAX_SEGMENT_RECORDS: usize = 100_000;

/// An iterator over the features of a file, in the order of their records.
///
/// After an unreadable line it can go on. The segment is then cut there, since a straight join
/// across the lost point would be a line that nobody surveyed.
pub struct Features<R> {
    reader: Reader<R>,
    assembler: Assembler,
}

impl<R: Read> Features<R> {
    /// One line feature per segment, entrances and driveways among them.
    pub fn new(reader: Reader<R>) -> Self {
        let assembler = Assembler::default();
        Self { reader, assembler }
    }

    /// Whether entrances and driveways are closed into through lines, by leaving out the records
    /// with flags 5 and 6. Set it before the first feature is read.
    pub fn close_openings(&mut self, close: bool) {
        self.assembler.close_openings = close;
    }

    /// Whether each feature carries the text of its lines, to copy a selection unchanged.
    pub fn keep_source(&mut self, keep: bool) {
        self.assembler.keep_source = keep;
    }

    /// The reader, for its findings.
    pub fn reader(&mut self) -> &mut Reader<R> {
        &mut self.reader
    }
}

impl<R: Read> Iterator for Features<R> {
    type Item = Result<Feature, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.assembler.ready.is_empty() {
            match self.reader.next() {
                Some(Ok(record)) => self.assembler.push(&self.reader.line(), record),
                Some(Err(error)) => self.assembler.interrupt(error),
                None => {
                    self.assembler.end_segment();
                    break;
                }
            }
        }
        self.assembler.ready.pop_front()
    }
}

#[derive(Default)]
struct Assembler {
    close_openings: bool,
    keep_source: bool,
    segment: Option<Feature>,
    /// The segment's last point has flag 6, and falls away if a flag 5 follows.
    at_break: bool,
    /// The point with flag 5 that fell away last. It comes back if no point follows it.
    bridge: Option<(Position, PointMark)>,
    ready: VecDeque<Result<Feature, Error>>,
}

impl Assembler {
    fn push(&mut self, line: &Line<'_>, record: Record) {
        if std::mem::take(&mut self.at_break) {
            match &mut self.segment {
                Some(segment) if bridges(segment, &record) => {
                    segment.support.pop();
                    segment
                        .point_marks
                        .retain(|mark| mark.0 < segment.support.len());
                    self.bridge = Some((record.position(), record.point_mark));
                    extend_to(segment, line, self.keep_source);
                    return;
                }
                _ => self.end_segment(),
            }
        }
        let (kind, flag) = (record.kind(), record.line_flag);
        match &mut self.segment {
            Some(segment)
                if kind == Kind::Line
                    && !flag.starts()
                    && segment.record.shares_layer_with(&record) =>
            {
                // After a change of code or course, the record also starts a segment of its own.
                add_point(segment, (record.position(), record.point_mark));
                self.bridge = None;
                extend_to(segment, line, self.keep_source);
                if segment.support.len() > MAX_SEGMENT_RECORDS {
                    let message =
                        format!("the segment exceeds the limit of {MAX_SEGMENT_RECORDS} records");
                    self.interrupt(line.error(1, message).into());
                } else if !runs_alike(&segment.record, &record) && !flag.ends() {
                    self.start(line, kind, record);
                }
            }
            _ => self.start(line, kind, record),
        }
        if self.close_openings && flag == LineFlag::BreakEnd {
            self.at_break = true;
        } else if flag.ends() {
            self.end_segment();
        }
    }

    fn start(&mut self, line: &Line<'_>, kind: Kind, record: Record) {
        self.end_segment();
        let mut feature = Feature {
            kind,
            lines: line.number()..=line.number(),
            support: vec![record.position()],
            point_marks: Vec::new(),
            source: Vec::new(),
            record,
        };
        if kind == Kind::Line && feature.record.point_mark != PointMark::Plain {
            feature.point_marks.push((0, feature.record.point_mark));
        }
        extend_to(&mut feature, line, self.keep_source);
        match kind {
            Kind::Line => self.segment = Some(feature),
            _ => self.ready.push_back(Ok(feature)),
        }
    }

    fn interrupt(&mut self, error: Error) {
        self.end_segment();
        self.ready.push_back(Err(error));
    }

    fn end_segment(&mut self) {
        if let Some(mut segment) = self.segment.take() {
            if let Some(point) = self.bridge.take() {
                add_point(&mut segment, point);
            }
            if let [only] = segment.support[..] {
                segment.support.push(only);
            }
            self.ready.push_back(Ok(segment));
        }
    }
}

fn add_point(segment: &mut Feature, (position, mark): (Position, PointMark)) {
    if mark != PointMark::Plain {
        segment.point_marks.push((segment.support.len(), mark));
    }
    segment.support.push(position);
}

fn extend_to(feature: &mut Feature, line: &Line<'_>, keep_source: bool) {
    feature.lines = *feature.lines.start()..=line.number();
    if keep_source {
        feature.source.push((line.number(), line.text().into()));
    }
}

fn runs_alike(first: &Record, second: &Record) -> bool {
    first.code == second.code && first.geometry == second.geometry
}

/// Whether `record` carries on a straight line whose last point had flag 6.
fn bridges(segment: &Feature, record: &Record) -> bool {
    record.line_flag == LineFlag::BreakStart
        && record.geometry == GeometryType::Straight
        && segment.support.len() > 1
        && segment.record.shares_layer_with(record)
        && runs_alike(&segment.record, record)
}
