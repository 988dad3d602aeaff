//! Replaces the coordinates in a batch of rows, and copies all else.

use std::ops::Range;

use hochwert::commands::write_fixed;

use super::job::Job;
use crate::Outcome;
use crate::table::{Batch, Cell, Content, Expectation, Layout, Mark, Row, Separator};

/// Put before each coordinate of a bad row, so that no program takes it for a result.
pub const FAULT_MARK: &str = "ERROR:";

pub struct Rewriter<'a> {
    pub job: &'a Job,
    pub layout: &'a Layout,
    pub expected: &'a Expectation<'a>,
    /// Of easting, northing and height.
    pub decimals: [usize; 3],
}

#[derive(Default)]
pub struct Rewritten {
    pub bytes: Vec<u8>,
    /// By line, in order.
    pub messages: Vec<(u64, String)>,
    pub good_rows: u64,
    pub bad_rows: u64,
}

/// A row that changes.
struct Edit {
    line: u64,
    /// Its part of the list of slots.
    slots: Range<usize>,
    fault: Option<String>,
}

/// A cell that holds a coordinate.
struct Slot {
    cell: Cell,
    axis: usize,
    mark: Mark,
}

impl Rewriter<'_> {
    pub fn rewrite(&self, batch: &Batch) -> Outcome<Rewritten> {
        let mut rewritten = Rewritten::default();
        let (edits, slots, points) = self.collect(batch, &mut rewritten.messages);
        let mut results = self.job.transform(&points);

        let source = batch.text().as_bytes();
        let mut text = Vec::with_capacity(source.len() * 3 / 2);
        let mut copied = 0;
        for edit in edits {
            let result = match edit.fault {
                Some(fault) => Err(fault),
                None => results.next().ok_or("a point was lost")?,
            };
            for slot in &slots[edit.slots] {
                let span = &slot.cell.span;
                text.extend_from_slice(&source[copied..span.start]);
                if let Ok(point) = &result {
                    self.write_number(&mut text, point[slot.axis], slot);
                    copied = span.end;
                } else {
                    text.extend_from_slice(FAULT_MARK.as_bytes());
                    copied = span.start;
                }
            }
            match result {
                Ok(_) => rewritten.good_rows += 1,
                Err(fault) => {
                    rewritten.bad_rows += 1;
                    (rewritten.messages).push((edit.line, format!("error: {fault}")));
                }
            }
        }
        text.extend_from_slice(&source[copied..]);
        rewritten.messages.sort_by_key(|(line, _)| *line);
        rewritten.bytes = batch.encode(str::from_utf8(&text)?)?;
        Ok(rewritten)
    }

    /// There is one point for each edit without a fault.
    fn collect(
        &self,
        batch: &Batch,
        messages: &mut Vec<(u64, String)>,
    ) -> (Vec<Edit>, Vec<Slot>, Vec<[f64; 3]>) {
        let (mut edits, mut slots, mut points) = (Vec::new(), Vec::new(), Vec::new());
        let (mut rows, mut row) = (batch.rows(self.layout.separator), Row::default());
        while rows.read(&mut row) {
            let first_slot = slots.len();
            let mut add_slot = |axis, column: usize, mark: Option<Mark>| {
                let cell = row.cells.get(column).filter(|cell| !cell.span.is_empty());
                slots.extend(cell.map(|cell| Slot {
                    cell: cell.clone(),
                    axis,
                    mark: mark.unwrap_or(self.layout.notation.mark),
                }));
            };
            let fault = match self.layout.content(&row, self.expected) {
                Content::Text => continue,
                Content::PointInText => {
                    let warning = "warning: this title or comment holds coordinates, and they \
                                   stay as they are";
                    messages.push((row.line, warning.into()));
                    continue;
                }
                Content::Point(numbers) => {
                    for (axis, (column, number)) in numbers.into_iter().flatten().enumerate() {
                        add_slot(axis, column, number.mark);
                    }
                    points.push(numbers.map(|it| it.map_or(0.0, |(_, number)| number.value)));
                    None
                }
                Content::Fault(fault) => {
                    for (axis, &column) in self.layout.columns.iter().enumerate() {
                        add_slot(axis, column, None);
                    }
                    Some(fault)
                }
            };
            slots[first_slot..].sort_unstable_by_key(|slot| slot.cell.span.start);
            edits.push(Edit {
                line: row.line,
                slots: first_slot..slots.len(),
                fault,
            });
        }
        (edits, slots, points)
    }

    #[inline]
    fn write_number(&self, text: &mut Vec<u8>, value: f64, slot: &Slot) {
        let decimals = self.decimals[slot.axis];
        let has_comma = slot.mark == Mark::Comma && decimals > 0;
        let needs_quotes =
            has_comma && self.layout.separator == Separator::COMMA && !slot.cell.is_quoted;
        if needs_quotes {
            text.push(b'"');
        }
        let rounds_to_zero = value.abs() < 1.0 && value.abs() * 10_f64.powi(decimals as i32) < 0.5;
        write_fixed(text, if rounds_to_zero { 0.0 } else { value }, decimals);
        if has_comma {
            let point = text.len() - decimals - 1;
            text[point] = b',';
        }
        if needs_quotes {
            text.push(b'"');
        }
    }
}
