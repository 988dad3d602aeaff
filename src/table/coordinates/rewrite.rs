//! Replaces the coordinates in a batch of rows, and copies all else.

use std::io::{self, Write};
use std::ops::Range;

use super::fit::Expectation;
use super::layout::{Content, Layout, Point};
use super::zones::{Jobs, Member, ZoneCell};
use crate::table::angle::AngleFormat;
use crate::table::cells::{Cell, Row, Separator};
use crate::table::number::DecimalMark;
use crate::table::reader::Batch;
use crate::text::{Diagnostic, write_fixed};

/// Put before each coordinate of a bad row, so that no program takes it for a result.
pub const FAULT_MARK: &str = "ERROR:";
/// Rows that are transformed together. So few stay in the processor's cache.
const ROWS_AT_ONCE: usize = 256;

/// What became of the rows of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowCounts {
    /// Rows that hold results.
    pub transformed: u64,
    /// Rows that hold [`FAULT_MARK`] before their old coordinates.
    pub failed: u64,
    /// Titles and comments that hold coordinates, and stay as they are.
    pub passed_over: u64,
}

pub struct Rewriter<'a> {
    pub jobs: &'a Jobs,
    pub layout: &'a Layout,
    pub expected: &'a Expectation<'a>,
    /// Of easting, northing and height.
    pub decimals: [usize; 3],
    pub angles: AngleFormat,
}

#[derive(Default)]
pub struct Rewritten {
    pub bytes: Vec<u8>,
    /// In the order of their lines.
    pub findings: Vec<Diagnostic>,
    pub rows: RowCounts,
}

/// The rows that wait for their results.
#[derive(Default)]
struct Pending {
    edits: Vec<Edit>,
    slots: Vec<Slot>,
    points: Vec<[f64; 3]>,
    sources: Vec<Member>,
}

/// A row that changes, with its parts of the lists.
struct Edit {
    line: u64,
    slots: Range<usize>,
    points: Range<usize>,
    fault: Option<String>,
}

/// A cell that belongs to a point.
struct Slot {
    cell: Cell,
    point: usize,
    role: Role,
}

enum Role {
    Coordinate(usize, DecimalMark),
    Zone(ZoneCell),
}

/// The new text, and how much of the old one it covers.
struct Copy<'a> {
    old: &'a str,
    new: Vec<u8>,
    copied: usize,
}

impl Copy<'_> {
    /// Copies all before `span`, and leaves that out.
    #[inline]
    fn replace(&mut self, span: Range<usize>) -> &mut Vec<u8> {
        self.new
            .extend_from_slice(&self.old.as_bytes()[self.copied..span.start]);
        self.copied = span.end;
        &mut self.new
    }
}

impl Rewriter<'_> {
    pub fn rewrite(&self, batch: &Batch) -> io::Result<Rewritten> {
        let old = batch.text();
        let mut copy = Copy {
            old,
            new: Vec::with_capacity(old.len() * 3 / 2),
            copied: 0,
        };
        let (mut rewritten, mut pending) = (Rewritten::default(), Pending::default());
        let (mut rows, mut row) = (batch.rows(self.layout.separator), Row::default());
        let mut points = Vec::new();
        while rows.read(&mut row) {
            match self.layout.content(&mut row, self.expected, &mut points) {
                Content::Text => {}
                Content::PointInText => {
                    let text = "this title or comment holds coordinates, and they stay as they are";
                    rewritten
                        .findings
                        .push(Diagnostic::warning(row.line, 0, text));
                    rewritten.rows.passed_over += 1;
                }
                Content::Points => self.queue(&row, Ok(&points), &mut pending),
                Content::Fault(fault) => self.queue(&row, Err(fault), &mut pending),
            }
            if pending.edits.len() == ROWS_AT_ONCE {
                self.apply(&mut pending, &mut copy, &mut rewritten);
            }
        }
        self.apply(&mut pending, &mut copy, &mut rewritten);
        copy.replace(old.len()..old.len());
        rewritten.findings.sort_by_key(|finding| finding.line);
        let text = String::from_utf8(copy.new).map_err(io::Error::other)?;
        rewritten.bytes = batch.encode(text).map_err(io::Error::other)?;
        Ok(rewritten)
    }

    #[inline]
    fn queue(&self, row: &Row, points: Result<&[Point], String>, pending: &mut Pending) {
        let (first_slot, first_point) = (pending.slots.len(), pending.points.len());
        let mut add = |column: usize, point, role| {
            let cell = row.cells.get(column).filter(|cell| !cell.span.is_empty());
            let slot = |cell: &Cell| Slot {
                cell: cell.clone(),
                point,
                role,
            };
            pending.slots.extend(cell.map(slot));
        };
        let mark = self.layout.notation.mark;
        let mut fault = None;
        match points {
            Ok(points) => {
                for (index, point) in (first_point..).zip(points) {
                    for (axis, (column, number)) in point.cells.iter().flatten().enumerate() {
                        add(
                            *column,
                            index,
                            Role::Coordinate(axis, number.mark.unwrap_or(mark)),
                        );
                    }
                    let values = point.cells.map(|it| it.map_or(0.0, |(_, it)| it.value));
                    let source = self.source_of(row, point, values).map(|(source, zone)| {
                        let is_shared = index > first_point && point.zone == points[0].zone;
                        if let Some((zone, column)) = zone.zip(point.zone).filter(|_| !is_shared) {
                            add(column, index, Role::Zone(zone));
                        }
                        source
                    });
                    pending.points.push(values);
                    pending
                        .sources
                        .push(*source.as_ref().unwrap_or(&Member::Named));
                    fault = fault.or(source.err());
                }
            }
            Err(reason) => {
                for &column in self.layout.places.iter().flat_map(|place| &place.columns) {
                    add(column, 0, Role::Coordinate(0, mark));
                }
                fault = Some(reason);
            }
        }
        pending.slots[first_slot..].sort_unstable_by_key(|slot| slot.cell.span.start);
        pending.edits.push(Edit {
            line: row.line,
            slots: first_slot..pending.slots.len(),
            points: first_point..pending.points.len(),
            fault,
        });
    }

    #[inline]
    fn source_of(
        &self,
        row: &Row,
        point: &Point,
        [x, y, _]: [f64; 3],
    ) -> Result<(Member, Option<ZoneCell>), String> {
        let zone = match point.zone.map(|column| ZoneCell::parse(row.cell(column))) {
            Some(Err(fault)) if self.jobs.source_has_zones() => return Err(fault),
            Some(Ok(zone)) => zone,
            _ => None,
        };
        Ok((self.jobs.source_of([x, y], zone.as_ref())?, zone))
    }

    fn apply(&self, pending: &mut Pending, copy: &mut Copy, rewritten: &mut Rewritten) {
        let results = self.jobs.transform(&pending.points, &pending.sources);
        for edit in pending.edits.drain(..) {
            let failure = || {
                results[edit.points]
                    .iter()
                    .find_map(|it| it.as_ref().err().cloned())
            };
            let fault = edit.fault.or_else(failure);
            for Slot { cell, point, role } in &pending.slots[edit.slots] {
                let result = fault
                    .is_none()
                    .then(|| results[*point].as_ref().ok())
                    .flatten();
                let start = cell.span.start;
                match (role, result) {
                    (&Role::Coordinate(axis, mark), Some(result)) => {
                        let text = copy.replace(cell.span.clone());
                        self.write(text, (result[axis], axis), mark, cell.is_quoted);
                    }
                    (Role::Coordinate(..), None) => {
                        copy.replace(start..start).extend(FAULT_MARK.as_bytes());
                    }
                    (Role::Zone(zone), Some(result)) => {
                        let old = &copy.old[cell.span.clone()];
                        if let Some((part, number)) = self.jobs.new_zone(zone, old, result[0]) {
                            let text = copy.replace(start + part.start..start + part.end);
                            // Writing to memory cannot fail.
                            let _ = write!(text, "{number}");
                        }
                    }
                    (Role::Zone(_), None) => {}
                }
            }
            match fault {
                None => rewritten.rows.transformed += 1,
                Some(fault) => {
                    rewritten.rows.failed += 1;
                    rewritten
                        .findings
                        .push(Diagnostic::error(edit.line, 0, fault));
                }
            }
        }
        pending.slots.clear();
        pending.points.clear();
        pending.sources.clear();
    }

    #[inline]
    fn write(
        &self,
        text: &mut Vec<u8>,
        (value, axis): (f64, usize),
        mark: DecimalMark,
        is_quoted: bool,
    ) {
        let decimals = self.decimals[axis];
        let angles = if axis < 2 {
            self.angles
        } else {
            AngleFormat::Decimal
        };
        let has_comma = mark == DecimalMark::Comma && decimals > 0;
        // Between commas RFC 4180 holds, which allows a quote only in a quoted cell.
        let needs_quotes = (has_comma || angles == AngleFormat::Seconds)
            && self.layout.separator == Separator::COMMA
            && !is_quoted;
        if needs_quotes {
            text.push(b'"');
        }
        if angles == AngleFormat::Decimal {
            let is_zero = value.abs() < 1.0 && value.abs() * 10_f64.powi(decimals as i32) < 0.5;
            write_fixed(text, if is_zero { 0.0 } else { value }, decimals);
            if has_comma {
                let point = text.len() - decimals - 1;
                text[point] = b',';
            }
        } else {
            let quote = if needs_quotes || is_quoted {
                "\"\""
            } else {
                "\""
            };
            angles.write(text, (value, axis), (decimals, mark), quote);
        }
        if needs_quotes {
            text.push(b'"');
        }
    }
}
