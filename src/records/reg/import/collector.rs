//! Sorts the rows of a table to their stations. A header needs the interval and the resolution,
//! which only all rows reveal, so a table is read whole before its first station is delivered.

use std::collections::HashMap;

use super::gauge::{Description, Times, Values};
use super::options::{ReadOptions, Stamps};
use super::quantity::settle;
use super::queue::{Entry, Queue, Store};
use super::running_total::RunningTotal;
use super::table::{Station, Table};
use super::values::{Value, ValueReader, unit};
use crate::reg::unit::RainUnit;
use crate::reg::{AbsentDays, Interval, Kind, MAX_STATIONS, MISSING, Time};
use crate::table::cells::Separator;
use crate::text::{Diagnostic, Encoding, Error, counted};

const MAX_STATION_BYTES: usize = 256;

/// Takes each finding. Reading goes on after an error as long as it returns `Ok`.
pub type Report<'a> = &'a mut dyn FnMut(Diagnostic) -> Result<(), Error>;

/// A row of one station.
#[derive(Clone, Copy)]
pub struct Reading {
    pub line: u64,
    pub time: Time,
    pub value: Option<Value>,
    /// Whether the intervals up to the next row have this value too.
    pub holds: bool,
}

struct Gauge {
    description: Description,
    quantity: (Kind, Option<RainUnit>),
    first_line: u64,
    times: Times,
    values: Values,
    queue: Queue,
    is_holding: bool,
    running_total: Option<RunningTotal>,
}

pub struct Collector<'a> {
    pub options: &'a ReadOptions,
    report: Report<'a>,
    gauges: Vec<Gauge>,
    /// By station and quantity.
    places: HashMap<[String; 2], usize>,
    store: Store,
    numbers: ValueReader,
    /// The numbers that were read as missing, with a warning.
    marks: Vec<i64>,
}

impl<'a> Collector<'a> {
    pub fn new(options: &'a ReadOptions, report: Report<'a>) -> Self {
        Self {
            options,
            report,
            gauges: Vec::new(),
            places: HashMap::new(),
            store: Store::new(),
            numbers: ValueReader::new(options.decimal_mark),
            marks: Vec::new(),
        }
    }

    pub fn warn(&mut self, line: u64, message: impl Into<String>) -> Result<(), Error> {
        (self.report)(Diagnostic::warning(line, 0, message))
    }

    /// Reports the fault of a row, if it has one.
    pub fn survive(&mut self, outcome: Result<(), Error>) -> Result<(), Error> {
        match outcome {
            Err(Error::Format(fault)) => (self.report)(fault),
            other => other,
        }
    }

    /// The number of a series, which is begun unless it is known. The options overrule the file.
    pub fn open(&mut self, mut description: Description, line: u64) -> Result<usize, Error> {
        let key = [description.station.clone(), description.quantity.clone()];
        let refusal = |message: String| Error::from(Diagnostic::error(line, 0, message));
        let options = self.options;
        description.unit = options.unit.clone().unwrap_or(description.unit);
        if let Some(&place) = self.places.get(&key) {
            let (old, new) = (&self.gauges[place].description.unit, &description.unit);
            let changes = || refusal(format!("the unit changes from {old:?} to {new:?}"));
            return (old == new).then_some(place).ok_or_else(changes);
        } else if self.gauges.len() == MAX_STATIONS {
            return Err(refusal(format!(
                "the file has more than the limit of {MAX_STATIONS} stations"
            )));
        } else if description.station.len() > MAX_STATION_BYTES {
            return Err(refusal(format!(
                "the station is longer than the limit of {MAX_STATION_BYTES} bytes"
            )));
        }
        description.interval = options.input_interval.or(description.interval);
        description.stamps = options.stamps.or(description.stamps);
        let quantity =
            settle(options.kind, &description.quantity, &description.unit).map_err(refusal)?;
        let is_running_total = description.is_running_total || options.running_total;
        if is_running_total && quantity.1.is_none_or(RainUnit::is_intensity) {
            return Err(refusal("a running total must be a depth of rain".into()));
        }
        self.places.insert(key, self.gauges.len());
        self.gauges.push(Gauge {
            description,
            quantity,
            first_line: line,
            times: Times::default(),
            values: Values::default(),
            queue: Queue::default(),
            is_holding: false,
            running_total: is_running_total.then(RunningTotal::default),
        });
        Ok(self.gauges.len() - 1)
    }

    pub fn kind(&self, gauge: usize) -> Kind {
        self.gauges[gauge].quantity.0
    }

    /// The interval as far as the rows so far show it.
    pub fn interval(&self, gauge: usize) -> Option<Interval> {
        let Gauge {
            description, times, ..
        } = &self.gauges[gauge];
        description
            .interval
            .or_else(|| times.evident_interval().ok())
    }

    /// Reads a cell, in which some numbers mean missing. `column` tells where it stands.
    #[inline]
    pub fn value(
        &mut self,
        gauge: usize,
        cell: &str,
        line: u64,
        column: impl Fn() -> usize,
    ) -> Result<Option<Value>, Error> {
        let value = self
            .numbers
            .parse(cell)
            .map_err(|fault| Diagnostic::error(line, column(), fault))?;
        let Some(value) = value else {
            return Ok(None);
        };
        let mut declared =
            (self.options.missing.iter()).chain(&self.gauges[gauge].description.missing);
        if declared.any(|&mark| mark == value.to_f64()) {
            return Ok(None);
        }
        let is_mark = value.units < 0 && is_missing_mark(value, self.kind(gauge));
        if is_mark && !self.marks.contains(&value.units) && self.marks.len() < 10 {
            self.marks.push(value.units);
            let message = format!("{cell} is read as missing, here and below");
            (self.report)(Diagnostic::warning(line, column(), message))?;
        }
        Ok(Some(value).filter(|_| !is_mark))
    }

    /// `column` tells where the time stands.
    #[inline]
    pub fn add(
        &mut self,
        gauge: usize,
        reading: Reading,
        column: impl Fn() -> usize,
    ) -> Result<(), Error> {
        let gauge = &mut self.gauges[gauge];
        let fault = |message: String| Diagnostic::error(reading.line, column(), message);
        let Reading {
            time, value, holds, ..
        } = reading;
        if let Some(total) = &mut gauge.running_total {
            gauge.times.add(time, false, None).map_err(fault)?;
            return Ok(total
                .add(time.seconds(), value)
                .map_err(|it| fault(it.into()))?);
        }
        gauge
            .times
            .add(time, gauge.is_holding, gauge.description.interval)
            .map_err(fault)?;
        gauge.is_holding = holds;
        value.inspect(|&value| gauge.values.add(value));
        let entry = Entry {
            seconds: time.seconds(),
            units: value.map_or(MISSING, |value| value.units),
            holds,
        };
        Ok(self.store.push(&mut gauge.queue, entry)?)
    }

    pub fn require_certain_mark(&mut self, separator: Separator) -> Result<(), Error> {
        let fault = self.numbers.require_certain_mark(separator).err();
        fault.map_or(Ok(()), |fault| {
            (self.report)(Diagnostic::error(0, 0, fault))
        })
    }

    pub fn finish(mut self, encoding: Encoding) -> Result<Table, Error> {
        if self.gauges.iter().all(|gauge| gauge.times.rows == 0) {
            return Err(Diagnostic::error(0, 0, "the table has no rows of data").into());
        }
        let mut stations = Vec::new();
        for place in 0..self.gauges.len() {
            let mut warnings = Vec::from_iter(self.difference(place)?);
            let gauge = &mut self.gauges[place];
            let (line, name) = (gauge.first_line, gauge.description.station.clone());
            let about = |message: String| match &name[..] {
                "" => message,
                _ => format!("station {name:?}: {message}"),
            };
            if gauge.times.rows == 0 {
                self.warn(line, about("the series has no values".into()))?;
                continue;
            }
            match gauge.station(self.options, &mut warnings) {
                Ok(station) => stations.push(station),
                Err(fault) => (self.report)(Diagnostic::error(line, 0, about(fault)))?,
            }
            if encoding == Encoding::Windows1252 && looks_misread(&name) {
                let text =
                    "the file is read as Windows-1252; if the name is wrong, save it as UTF-8";
                warnings.push(text.into());
            }
            warnings
                .into_iter()
                .try_for_each(|warning| self.warn(line, about(warning)))?;
        }
        Ok(Table::new(self.store, stations))
    }

    /// Turns a running total into rows, and says what that did.
    fn difference(&mut self, place: usize) -> Result<Option<String>, Error> {
        let gauge = &mut self.gauges[place];
        let Some(total) = gauge.running_total.take() else {
            return Ok(None);
        };
        let times = std::mem::take(&mut gauge.times);
        let own = times
            .evident_interval()
            .ok()
            .filter(|&it| times.absent_between(it) == 0);
        let interval = gauge
            .description
            .interval
            .or(own)
            .unwrap_or(Interval::FIVE_MINUTES);
        (gauge.description.interval, gauge.description.stamps) =
            (Some(interval), Some(Stamps::Start));
        let (line, mut sum) = (gauge.first_line, 0_i64);
        for (seconds, value) in total.intervals(interval, own == Some(interval)) {
            let time = Time::from_seconds(seconds)
                .ok_or_else(|| Diagnostic::error(line, 0, "the series leaves the calendar"))?;
            sum = sum.saturating_add(value.map_or(0, |value| value.units));
            self.add(
                place,
                Reading {
                    line,
                    time,
                    value,
                    holds: true,
                },
                || 0,
            )?;
        }
        let mut note = format!("the running total is read as rain per {interval}");
        if let lost @ 1.. = total.rise().saturating_sub(sum) / unit(3) {
            note += &format!(
                "; {} of its rise lie in or beside gaps, and are left out",
                lost as f64 / 1e3
            );
        }
        self.gauges[place].values.forget_trend();
        Ok(Some(note))
    }
}

impl Gauge {
    fn station(
        &mut self,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Station, String> {
        let (description, kind) = (&self.description, self.quantity.0);
        let interval = description
            .interval
            .map_or_else(|| self.times.evident_interval(), Ok)?;
        let (header, scale) = self.values.header(description, self.quantity, interval)?;
        let lag = if description.stamps == Some(Stamps::End) {
            interval.seconds()
        } else {
            0
        };
        let is_dry = kind == Kind::Rain && options.absent == AbsentDays::Dry;
        let meaning = match kind {
            _ if is_dry => "read as dry",
            Kind::Rain => "read as missing; --absent dry reads them as zero",
            _ => "read as missing",
        };
        if let absent @ 1.. = self.times.absent_between(interval) {
            let intervals = counted(absent, "interval");
            warnings.push(format!(
                "no row for {intervals} of {interval} between the first row and the last, {meaning}"
            ));
        }
        if let Some([first, last]) = self.times.period.filter(|_| !interval.is_daily()) {
            let [start, end] = [-lag, interval.seconds() - lag];
            let (start, end) = (first.plus_seconds(start), last.plus_seconds(end));
            let rest = start.second_of_day() + (86_400 - end.second_of_day()) % 86_400;
            if rest > 0 {
                warnings.push(format!(
                    "the rows cover {start} to {end}, and a series has whole days: the other {} of \
                     its first and last day are {meaning}",
                    counted(rest / interval.seconds(), "interval")
                ));
            }
        }
        if let Some(unit) = &header.converted_from {
            warnings.push(format!(
                "the values are converted from {unit} to mm per {interval}"
            ));
        }
        if kind == Kind::Rain {
            warnings.extend(self.doubts().into_iter().flatten().map(String::from));
        }
        Ok(Station {
            header,
            scale,
            lag,
            filler: if is_dry { 0 } else { MISSING },
            queue: std::mem::take(&mut self.queue),
        })
    }

    fn doubts(&self) -> [Option<&'static str>; 4] {
        let has_nines = [999, 9999, 99_999].contains(&(self.values.highest / unit(0)));
        [
            (self.description.has_doubtful_stamps && self.description.stamps.is_none()).then_some(
                "the file does not say whether a time begins or ends its interval; it is taken as \
                 the start, and --stamps end says otherwise",
            ),
            (self.values.lowest < 0)
                .then_some("some rain is negative, and is summed; see --missing"),
            has_nines.then_some("some rain is about 999 or 9999, and is summed; see --missing"),
            (self.values.look_like_a_running_total()).then_some(
                "the values never fall; if they are a running total, give --running-total",
            ),
        ]
    }
}

/// A weighing gauge may show a trace of negative rain, but not -1. Other data may be far below
/// zero, but hardly at -777, -999 or -9999.9.
fn is_missing_mark(value: Value, kind: Kind) -> bool {
    let digits = value.units.unsigned_abs().to_string();
    let digits = digits.trim_end_matches('0').as_bytes();
    let is_repeated =
        matches!(digits, [b'7'..=b'9', _, _, ..]) && digits.iter().all(|it| *it == digits[0]);
    match kind {
        Kind::Rain => value.units <= -unit(0),
        _ => is_repeated && value.units <= -777 * unit(0),
    }
}

/// Text of another code page turns into signs, or into runs of accented letters.
fn looks_misread(name: &str) -> bool {
    name.split(|c: char| c.is_ascii())
        .any(|run| run.chars().count() > 2 || !run.chars().all(char::is_alphabetic))
}
