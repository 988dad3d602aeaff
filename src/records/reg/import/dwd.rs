//! The tables `produkt_*.txt` of the German weather service's Climate Data Center.

use std::io::Read;

use super::collector::{Collector, Reading};
use super::delimited::{each_row, require_width};
use super::gauge::Description;
use super::options::Stamps;
use super::values::parse_time;
use crate::reg::{Interval, Time};
use crate::table::cells::{Row, Separator, quoted};
use crate::table::reader::Batch;
use crate::text::{Diagnostic, Encoding, Error, counted};

/// The column of the depth in millimetres, and its interval.
const DEPTHS: [(&str, i64); 6] = [
    ("RS_01", 1),
    ("RS_05", 5),
    ("RWS_10", 10),
    ("R1", 60),
    ("RS", 1440),
    ("RSK", 1440),
];
/// Since April 2001 the day of a date runs from 05:50 UTC to the next morning.
const READING_TIME: i64 = (5 * 60 + 50) * 60;
/// 2000-01-01, when the tables of minutes went from MEZ to UTC.
const CHANGE_OF_ZONE: i64 = 946_684_800;

/// The separator and the names of the head, if the text is such a table.
pub fn head(start: &Batch) -> Option<(Separator, Vec<String>)> {
    Separator::USUAL.into_iter().find_map(|separator| {
        let row = start.sample(separator, 0).into_iter().next()?;
        let names: Vec<_> = row.texts().map(str::to_uppercase).collect();
        let is_dwd = matches!(&names[..], [id, time, ..] if id == "STATIONS_ID" && time.starts_with("MESS_DATUM"));
        is_dwd.then_some((separator, names))
    })
}

pub fn read(
    stream: &mut dyn Read,
    (separator, names): (Separator, Vec<String>),
    collector: &mut Collector,
) -> Result<Encoding, Error> {
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let listed = |test: &dyn Fn(usize) -> bool| {
        let columns = (0..names.len())
            .filter(|&column| test(column) && !["", "EOR"].contains(&names[column]));
        Vec::from_iter(columns.map(|column| quoted(names[column]))).join(", ")
    };
    let refusal = |fault: &str| {
        Diagnostic::error(
            1,
            0,
            format!("{fault}; its columns are {}", listed(&|_| true)),
        )
    };
    let depth = DEPTHS.iter().find_map(|&(depth, minutes)| {
        Some((names.iter().position(|&name| name == depth)?, minutes))
    });
    let (mut value, minutes) =
        depth.ok_or_else(|| refusal("this table of DWD has no rain per minute, hour or day"))?;
    match &collector.options.value_columns[..] {
        [] => {}
        [column] => value = column.position(&names).map_err(|fault| refusal(&fault))?,
        _ => return Err(refusal("--value-column takes one column of a table of DWD").into()),
    }
    let has_ranges = names.get(2) == Some(&"MESS_DATUM_ENDE");
    let unused = listed(&|column| column > 1 + usize::from(has_ranges) && column != value);
    if !unused.is_empty() {
        collector.warn(0, format!("columns left unused: {unused}"))?;
    }
    let (stamps, comment) = match minutes {
        1440 => (
            Stamps::Start,
            "DWD. Days from 05:50 UTC; before April 2001 about 07:30 MEZ",
        ),
        60 => (Stamps::End, "DWD. Times in UTC"),
        _ => (
            Stamps::End,
            "DWD. Times in UTC; before the year 2000 in MEZ",
        ),
    };
    let description = Description {
        interval: Interval::new(minutes).ok(),
        stamps: Some(stamps),
        missing: Some(-999.0),
        comments: vec![comment.into()],
        ..Description::default()
    };
    let mut rows = Rows {
        value,
        width: names.len(),
        has_ranges,
        offset: if minutes == 1440 { READING_TIME } else { 0 },
        station: None,
        pending: None,
        is_first: true,
        left_out: (0, 0),
    };
    let encoding = each_row(stream, separator, 0, |row| {
        if row.cell(0).eq_ignore_ascii_case(names[0]) {
            return Ok(());
        }
        if rows
            .station
            .as_ref()
            .is_none_or(|(station, _)| station != row.cell(0))
        {
            rows.flush(collector)?;
            let station = row.cell(0).to_string();
            let gauge = collector.open(
                Description {
                    station: station.clone(),
                    ..description.clone()
                },
                row.line,
            )?;
            (rows.station, rows.is_first) = (Some((station, gauge)), true);
        }
        let outcome = rows.add(row, collector);
        collector.survive(outcome)
    })?;
    rows.flush(collector)?;
    if let (count @ 1.., line) = rows.left_out {
        let rows = counted(count, "row");
        collector.warn(
            line,
            format!("{rows} with a doubled or misplaced time left out, the first here"),
        )?;
    }
    Ok(encoding)
}

struct Rows {
    value: usize,
    width: usize,
    /// A row gives the first and the last minute that have its value.
    has_ranges: bool,
    offset: i64,
    station: Option<(String, usize)>,
    /// Held back, because the next row may have the same time.
    pending: Option<Reading>,
    is_first: bool,
    /// How many rows, and the line of the first.
    left_out: (u64, u64),
}

impl Rows {
    fn add(&mut self, row: &Row, collector: &mut Collector) -> Result<(), Error> {
        let (line, gauge) = (
            row.line,
            self.station.as_ref().map_or(0, |station| station.1),
        );
        require_width(row, self.value, self.width)?;
        let time = |column: usize| -> Result<Time, Diagnostic> {
            let time = parse_time(row.cell(column)).map(|time| time.plus_seconds(self.offset));
            time.map_err(|fault| Diagnostic::error(line, row.position_of(column), fault))
        };
        let (first, last) = (time(1)?, time(1 + usize::from(self.has_ranges))?);
        let value = collector.value(gauge, row.cell(self.value), line, || {
            row.position_of(self.value)
        })?;
        let reading = Reading {
            line,
            time: first,
            value,
            holds: last != first,
        };
        self.push(reading, collector)?;
        if reading.holds {
            self.push(
                Reading {
                    time: last,
                    holds: false,
                    ..reading
                },
                collector,
            )?;
        }
        Ok(())
    }

    /// Files of the 1990s list some times twice, and those of December 1999 begin with a row of the
    /// next year. Of two rows the first with a value stays.
    fn push(&mut self, reading: Reading, collector: &mut Collector) -> Result<(), Error> {
        let is_old = reading.time.seconds() < CHANGE_OF_ZONE;
        let dropped = match self.pending {
            Some(old) if is_old && old.time == reading.time && old.value.is_some() => reading,
            Some(old)
                if is_old
                    && (old.time == reading.time
                        || (self.is_first && old.time.seconds() == CHANGE_OF_ZONE)) =>
            {
                self.pending = Some(reading);
                old
            }
            _ => {
                self.flush(collector)?;
                self.pending = Some(reading);
                return Ok(());
            }
        };
        self.left_out = (
            self.left_out.0 + 1,
            if self.left_out.0 == 0 {
                dropped.line
            } else {
                self.left_out.1
            },
        );
        Ok(())
    }

    fn flush(&mut self, collector: &mut Collector) -> Result<(), Error> {
        let (Some(reading), Some((_, gauge))) = (self.pending.take(), &self.station) else {
            return Ok(());
        };
        self.is_first = false;
        let outcome = collector.add(*gauge, reading, || 0);
        collector.survive(outcome)
    }
}
