//! Reads the rows of a table of series, once its layout is known.

use std::io::Read;

use super::collector::{Collector, Reading};
use super::gauge::Description;
use super::layout::Layout;
use super::values::time_of;
use crate::reg::Time;
use crate::table::cells::{Row, Separator, quoted, text_of_cell};
use crate::table::head::has_digit;
use crate::table::reader::Reader;
use crate::table::time::{parse_clock, parse_stamp};
use crate::text::{Diagnostic, Encoding, Error};

pub fn read(
    stream: &mut dyn Read,
    layout: &Layout,
    collector: &mut Collector,
) -> Result<Encoding, Error> {
    let unused = layout.unused();
    if !unused.is_empty() {
        let advice = "see --value-column, --station-column and --time-column";
        collector.warn(
            0,
            format!("columns left unused: {}; {advice}", unused.join(", ")),
        )?;
    }
    if let [only] = &layout.values[..]
        && only.unit.is_empty()
        && only.name.contains('(')
    {
        let name = quoted(&only.name);
        collector.warn(
            0,
            format!("{name} names no unit that is known; rain is taken as mm, see --unit"),
        )?;
    } else if layout.values.len() > 1 {
        collector.warn(
            0,
            format!(
                "each of {} columns is read as a station",
                layout.values.len()
            ),
        )?;
    }
    let mut rows = Rows {
        layout,
        key: Default::default(),
        gauges: Vec::new(),
        has_seen_midnight: layout.stamps.or(collector.options.stamps).is_some(),
    };
    let encoding = each_row(stream, layout.separator, layout.first_line, |row| {
        if rows.is_filler(row) {
            return rows.warn_of_data(row, collector);
        }
        // A series that cannot be begun would fail in every row.
        rows.select(row, collector)?;
        let outcome = rows.add(row, collector);
        collector.survive(outcome)
    })?;
    collector.require_certain_mark(layout.separator)?;
    Ok(encoding)
}

/// Visits the rows from a line on that hold something.
pub fn each_row(
    stream: &mut dyn Read,
    separator: Separator,
    first_line: u64,
    mut visit: impl FnMut(&Row) -> Result<(), Error>,
) -> Result<Encoding, Error> {
    let (mut reader, mut encoding) = (Reader::new(stream, false), Encoding::Ascii);
    while let Some(batch) = reader.next_batch(separator)? {
        let (mut rows, mut row) = (batch.rows(separator), Row::default());
        while rows.read(&mut row) {
            if row.line >= first_line && !row.is_empty() {
                visit(&row)?;
            }
        }
        encoding = batch.encoding;
    }
    Ok(encoding)
}

/// Refuses a row that lacks a cell that is `needed`, or has more than its table.
pub fn require_width(row: &Row, needed: usize, width: usize) -> Result<(), Diagnostic> {
    let fault = |column, message: String| {
        Err(Diagnostic::error(
            row.line,
            row.position_of(column),
            message,
        ))
    };
    match row.cells.len() {
        cells if cells <= needed => fault(
            cells,
            format!("the line is cut: it has {cells} of {width} cells"),
        ),
        cells if cells > width && row.width() > width => fault(
            width,
            format!("the row has more than {width} cells: is there a decimal comma?"),
        ),
        _ => Ok(()),
    }
}

struct Rows<'a> {
    layout: &'a Layout,
    /// The station and the unit of the previous row, and its series for each column of values.
    key: [String; 2],
    gauges: Vec<usize>,
    has_seen_midnight: bool,
}

impl Rows<'_> {
    /// A comment, or the head once more where two tables were joined. A station may begin with `#`.
    fn is_filler(&self, row: &Row) -> bool {
        let time = row.cell(self.layout.time);
        match row.is_comment {
            true => self.layout.station != Some(0) || parse_stamp(time).is_err(),
            false => !has_digit(time) && row.texts().eq(&self.layout.names),
        }
    }

    fn warn_of_data(&self, row: &Row, collector: &mut Collector) -> Result<(), Error> {
        match parse_stamp(row.cell(self.layout.time)) {
            Ok(_) if row.width() > 1 => {
                collector.warn(row.line, "this comment holds a row, which is left out")
            }
            _ => Ok(()),
        }
    }

    fn select(&mut self, row: &Row, collector: &mut Collector) -> Result<(), Error> {
        let layout = self.layout;
        let station = layout
            .station
            .map_or("", |column| row.uncommented_cell(column));
        let unit = layout.unit.map_or("", |column| row.cell(column));
        let is_known = !self.gauges.is_empty()
            && station == self.key[0]
            && (unit == self.key[1] || unit.is_empty());
        if is_known || !has_digit(row.cell(layout.time)) && !self.gauges.is_empty() {
            return Ok(());
        }
        self.key = [station.into(), unit.into()];
        self.gauges.clear();
        let is_quoted = layout
            .station
            .and_then(|it| row.cells.get(it))
            .is_some_and(|it| it.is_quoted);
        for column in &layout.values {
            let has_namesake = layout
                .values
                .iter()
                .filter(|it| it.name == column.name)
                .count()
                > 1;
            let description = Description {
                station: match layout.values.len() {
                    1 => text_of_cell(station, is_quoted),
                    _ if column.name.is_empty() || has_namesake => (column.index + 1).to_string(),
                    _ => column.name.clone(),
                },
                quantity: column.name.clone(),
                unit: if unit.is_empty() {
                    column.unit.clone()
                } else {
                    unit.into()
                },
                stamps: layout.stamps,
                ..Description::default()
            };
            self.gauges.push(collector.open(description, row.line)?);
        }
        Ok(())
    }

    fn add(&mut self, row: &Row, collector: &mut Collector) -> Result<(), Error> {
        let (layout, line) = (self.layout, row.line);
        let time = self.time(row, collector)?;
        let last_value = layout.values.iter().map(|column| column.index).max();
        require_width(
            row,
            last_value.max(layout.station).unwrap_or(0),
            layout.width,
        )?;
        if row.has_line_breaks
            && row
                .text()
                .lines()
                .skip(1)
                .any(|it| it.contains(&row.cell(layout.time)[..4]))
        {
            let message = "a quoted cell runs on over a line that looks like a row";
            return Err(Diagnostic::error(line, 0, message).into());
        }
        for (column, &gauge) in layout.values.iter().zip(&self.gauges) {
            let value = collector.value(gauge, row.cell(column.index), line, || {
                row.position_of(column.index)
            })?;
            let reading = Reading {
                line,
                time,
                value,
                holds: false,
            };
            collector.add(gauge, reading, || row.position_of(layout.time))?;
        }
        Ok(())
    }

    fn time(&mut self, row: &Row, collector: &mut Collector) -> Result<Time, Error> {
        let fault =
            |column, message: String| Diagnostic::error(row.line, row.position_of(column), message);
        let (column, mut text) = (self.layout.time, row.cell(self.layout.time));
        let mut stamp = parse_stamp(text).map_err(|reason| fault(column, reason))?;
        let joined;
        if let Some(clock) = self.layout.clock {
            joined = format!(
                "{} {}",
                text.split([' ', 'T']).next().unwrap_or(text),
                row.cell(clock)
            );
            text = &joined;
            stamp[1] = match parse_clock(row.cell(clock)) {
                Some(clock) => clock,
                None => parse_stamp(text).map_err(|reason| fault(clock, reason))?[1],
            };
        }
        if stamp[1][0] == 24 && !std::mem::replace(&mut self.has_seen_midnight, true) {
            let message = "24:00 is read as the start of the next day; if times end their intervals, \
                           give --stamps end";
            collector.warn(row.line, message)?;
        }
        Ok(time_of(stamp, text).map_err(|reason| fault(column, reason))?)
    }
}
