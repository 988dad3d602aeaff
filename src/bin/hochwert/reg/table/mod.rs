//! CSV as input. A header needs the interval and the resolution, which only all rows reveal, so
//! the table is read whole before its first station is delivered.

mod cells;
mod layout;
mod spool;
mod station;

use std::collections::{HashMap, VecDeque};
use std::io::{self, Read};

use hochwert::reg::{Days, Header, Kind, MAX_STATIONS, MISSING, Time};
use hochwert::text::{Diagnostic, Encoding, Error, Line, LineReader};

pub use layout::Layout;

use super::counted;
use super::export::station_from_cell;
use super::input::{Absent, Options};
use cells::{NumberReader, Value, parse_time};
use layout::{Columns, Splitter};
use spool::{Queue, Row, Spool};
use station::{Station, unit};

const MAX_STATION_BYTES: usize = 256;
/// REG's mark for a missing value, which tables made from such files inherit.
const REG_MISSING: i64 = -9_999_000_000_000;

pub struct Table {
    spool: Spool,
    stations: VecDeque<(Header, Queue)>,
    current: Option<(Header, Queue)>,
    /// The value of an interval without a row.
    filler: i64,
    /// The row that was read ahead.
    pending: Option<Row>,
    next_day: Option<i64>,
    values: Vec<i64>,
}

impl Table {
    /// Reads all rows. Reading goes on after a faulty one as long as `report` lets it.
    pub fn read(
        stream: impl Read,
        layout: Layout,
        options: &Options,
        mut report: impl FnMut(Diagnostic) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let mut rows = Rows::new(layout, options);
        let mut splitter = Splitter::new(layout.separator);
        let mut lines = LineReader::new(stream);
        while let Some(line) = lines.next_line()? {
            if line.number() >= layout.first_line {
                match rows.add(&line, splitter.split(line.text())) {
                    Err(Error::Format(finding)) => report(finding)?,
                    other => other?,
                }
            }
        }
        if rows.stations.is_empty() {
            return Err(Diagnostic::error(0, 0, "the table has no rows of data").into());
        }
        if let Err(reason) = rows.numbers.require_certain_mark() {
            report(Diagnostic::error(0, 0, reason))?;
        }
        let kind = options.kind.unwrap_or(Kind::Rain);
        let is_dry = kind == Kind::Rain && options.absent == Some(Absent::Dry);
        let mut stations = VecDeque::new();
        for station in rows.stations {
            let (line, name) = (station.first_line, &station.name);
            let about = |message: &str| format!("station {name:?}: {message}");
            let header = match station.header(kind, options.input_interval) {
                Ok(header) => header,
                Err(reason) => {
                    report(Diagnostic::error(line, 0, about(&reason)))?;
                    continue;
                }
            };
            if let absent @ 1.. = station.absent_rows(header.interval) {
                let (rows, meaning) = (
                    counted(absent, "row"),
                    if is_dry { "dry" } else { "missing" },
                );
                let message = format!(
                    "whole days at {} lack {rows}, read as {meaning}",
                    header.interval
                );
                report(Diagnostic::warning(line, 0, about(&message)))?;
            }
            if lines.encoding() == Encoding::Windows1252 && looks_misread(name) {
                let message =
                    "the file is read as Windows-1252; if the name is wrong, save it as UTF-8";
                report(Diagnostic::warning(line, 0, about(message)))?;
            }
            if kind == Kind::Rain && station.has_negative_values() {
                let message = "some rain is negative; leave a value empty if it is missing";
                report(Diagnostic::warning(line, 0, about(message)))?;
            }
            stations.push_back((header, station.queue));
        }
        Ok(Self {
            spool: rows.spool,
            stations,
            current: None,
            filler: if is_dry { 0 } else { MISSING },
            pending: None,
            next_day: None,
            values: Vec::new(),
        })
    }

    pub fn next_station(&mut self) -> Option<Header> {
        (self.current, self.pending, self.next_day) = (self.stations.pop_front(), None, None);
        self.current.as_ref().map(|(header, _)| header.clone())
    }

    pub fn next_days(&mut self) -> io::Result<Option<Days<'_>>> {
        let Some((header, queue)) = &mut self.current else {
            return Ok(None);
        };
        if self.next_day.is_none() {
            self.pending = self.spool.pop(queue)?;
        }
        let Some(time) = self
            .pending
            .and_then(|[seconds, _]| Time::from_seconds(seconds))
        else {
            return Ok(None);
        };
        let (interval, power) = (header.interval, header.power_of_ten);
        let days_ahead = self.next_day.map_or(0, |day| time.day_number() - day);
        let slot = time.second_of_day() / interval.seconds();
        let start = time
            .plus_seconds(-slot * interval.seconds())
            .plus_days(-days_ahead);

        self.values.clear();
        self.values.resize(interval.per_day(), self.filler);
        let step = unit(power.unsigned_abs().into());
        while let Some([seconds, units]) = self.pending {
            let slot = (seconds - start.seconds()) / interval.seconds();
            let Some(value) = self.values.get_mut(slot as usize) else {
                break;
            };
            *value = if units == MISSING {
                MISSING
            } else {
                units / step
            };
            self.pending = self.spool.pop(queue)?;
        }
        self.next_day = Some(start.day_number() + days_ahead.max(1));
        let mut days = Days::new(start, interval, power, &self.values);
        (days.count, days.recorded) = (days_ahead.max(1) as usize, days_ahead == 0);
        Ok(Some(days))
    }
}

/// Sorts rows to their stations.
struct Rows<'a> {
    layout: Layout,
    options: &'a Options,
    numbers: NumberReader,
    stations: Vec<Station>,
    places: HashMap<String, usize>,
    /// The station of the previous row.
    latest: usize,
    has_seen_reg_missing: bool,
    spool: Spool,
}

impl<'a> Rows<'a> {
    fn new(layout: Layout, options: &'a Options) -> Self {
        Self {
            layout,
            options,
            numbers: NumberReader::new(layout.separator),
            stations: Vec::new(),
            places: HashMap::new(),
            latest: 0,
            has_seen_reg_missing: false,
            spool: Spool::new(),
        }
    }

    /// `Err` may be a warning about a row that was taken.
    fn add(&mut self, line: &Line, row: &csv::StringRecord) -> Result<(), Error> {
        let (columns, separator) = (self.layout.columns, self.layout.separator);
        let cell = |index: usize| row.get(index).unwrap_or_default().trim();
        let has_digit = |index: usize| cell(index).contains(|c: char| c.is_ascii_digit());
        let fault =
            |index: usize, message: String| line.error(column_of(line, separator, index), message);
        let time = match columns.date {
            Some(date) => parse_time(&format!("{} {}", cell(date), cell(columns.time))),
            None => parse_time(cell(columns.time)),
        };
        let time = match time {
            Ok(time) => time,
            Err(_) if is_filler(row, columns) => return Ok(()),
            // A row of units may follow the head.
            Err(_)
                if line.number() == self.layout.first_line
                    && !has_digit(columns.time)
                    && !has_digit(columns.value) =>
            {
                return Ok(());
            }
            Err(reason) => return Err(fault(columns.time, reason).into()),
        };
        if row.len() <= columns.value.max(columns.station.unwrap_or(0)) {
            let message = format!(
                "the line is cut: it has {} of {} cells",
                row.len(),
                columns.count
            );
            return Err(line.error(line.width() + 1, message).into());
        }
        if (columns.count..row.len()).any(|index| !cell(index).is_empty()) {
            let message = format!(
                "the row has more than {} cells: is there a decimal comma?",
                columns.count
            );
            return Err(fault(columns.count, message).into());
        }
        let value = self
            .numbers
            .parse(cell(columns.value))
            .map_err(|reason| fault(columns.value, reason))?;
        let is_reg_missing = value
            .as_ref()
            .is_some_and(|value| value.units == REG_MISSING);

        self.select_station(station_from_cell(columns.station.map_or("", cell)), line)?;
        let station = &mut self.stations[self.latest];
        station
            .add_time(time, self.options.input_interval)
            .map_err(|reason| fault(columns.time, reason))?;
        let value = value
            .filter(|_| !is_reg_missing)
            .inspect(|value| station.add_value(value));
        let units = value.map_or(MISSING, |Value { units, .. }| units);
        self.spool
            .push(&mut station.queue, [time.seconds(), units])?;

        if is_reg_missing && !std::mem::replace(&mut self.has_seen_reg_missing, true) {
            let column = column_of(line, separator, columns.value);
            return Err(line
                .warning(column, "-9999 is read as missing, here and below")
                .into());
        }
        Ok(())
    }

    fn select_station(&mut self, name: &str, line: &Line) -> Result<(), Diagnostic> {
        if self
            .stations
            .get(self.latest)
            .is_some_and(|station| station.name == name)
        {
            return Ok(());
        }
        if let Some(&place) = self.places.get(name) {
            self.latest = place;
        } else if self.stations.len() == MAX_STATIONS {
            return Err(line.error(
                0,
                format!("the file has more than the limit of {MAX_STATIONS} stations"),
            ));
        } else if name.len() > MAX_STATION_BYTES {
            return Err(line.error(
                0,
                format!("the station is longer than the limit of {MAX_STATION_BYTES} bytes"),
            ));
        } else {
            self.latest = self.stations.len();
            self.places.insert(name.into(), self.latest);
            self.stations.push(Station::new(name, line.number()));
        }
        Ok(())
    }
}

/// An empty row, a comment, or the head once more where two tables were joined.
fn is_filler(row: &csv::StringRecord, columns: Columns) -> bool {
    row.iter().all(|cell| cell.trim().is_empty())
        || (row.len() < columns.count && row[0].starts_with('#'))
        || Columns::named_in(row) == Some(columns)
}

/// Text of another code page turns into signs, or into runs of accented letters.
fn looks_misread(name: &str) -> bool {
    name.split(|c: char| c.is_ascii())
        .any(|run| run.chars().count() > 2 || !run.chars().all(char::is_alphabetic))
}

/// The column at which a cell begins.
fn column_of(line: &Line, separator: u8, cell: usize) -> usize {
    let mut is_quoted = false;
    let after_separators = line
        .cells()
        .iter()
        .zip(2..)
        .filter_map(|(&character, next)| {
            is_quoted ^= character == b'"';
            (character == separator && !is_quoted).then_some(next)
        });
    std::iter::once(1)
        .chain(after_separators)
        .nth(cell)
        .unwrap_or(line.width() + 1)
}
