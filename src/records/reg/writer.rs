//! Writes the strict and compact form of the MD format: Windows-1252 with CRLF.

use std::fmt::Display;
use std::io::{self, Seek, SeekFrom, Write};

use super::decimal::digits_of;
use super::header_records::{self, FIRST_DAY_COLUMN};
use super::record::{MARK_COLUMN, STORED_MISSING, TIME_COLUMN, VALUE_WIDTH};
use super::{Days, Decimal, Header, Kind, MAX_DAYS, MAX_YEARS, MISSING, Mark, Time};
use crate::text::LineForm;

/// Why a series could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The format cannot hold the header.
    #[error("{0}")]
    Header(String),
    /// The format cannot hold a value. The message names its time.
    #[error("{0}")]
    Value(String),
    /// The days do not form a series.
    #[error("{0}")]
    Sequence(String),
}

/// Writes stations one after the other: [`begin`](Self::begin), [`write`](Self::write) for all
/// days, and [`end`](Self::end); or [`write_series`](Self::write_series) for all three.
///
/// The stream must seek because the header names the last day. After an error its content is
/// incomplete.
pub struct Writer<W> {
    stream: W,
    rounds: bool,
    is_plain: bool,
    station: Option<Station>,
}

impl<W: Write + Seek> Writer<W> {
    /// A writer that refuses to lose digits.
    pub fn new(stream: W) -> Self {
        Self {
            stream,
            rounds: false,
            is_plain: false,
            station: None,
        }
    }

    /// Makes the writer round values to the header's power of ten, halves away from zero.
    #[must_use]
    pub fn rounding(mut self, rounds: bool) -> Self {
        self.rounds = rounds;
        self
    }

    /// Makes the writer give every line of a day in full, with leading zeros in its time. Only a day
    /// that is missing whole keeps its one record.
    #[cfg(feature = "convert")]
    pub(super) fn plain(mut self, is_plain: bool) -> Self {
        self.is_plain = is_plain;
        self
    }

    /// Gives the stream back.
    pub fn into_inner(self) -> W {
        self.stream
    }

    /// Writes the header records, after ending the previous station if need be.
    pub fn begin(&mut self, header: &Header) -> Result<(), WriteError> {
        self.end()?;
        let refusal = |reason: &dyn Display| WriteError::Header(about(header, reason));
        let records = header_records::format(header).map_err(|reason| refusal(&reason))?;
        let (mut bytes, mut period_offset) = (Vec::new(), 0);
        for (index, record) in records.iter().enumerate() {
            if index == 1 {
                period_offset = bytes.len() + FIRST_DAY_COLUMN - 1;
            }
            LineForm::WINDOWS
                .encode(record, &mut bytes)
                .map_err(|reason| refusal(&reason))?;
        }
        let period_position = self.stream.stream_position()? + period_offset as u64;
        self.stream.write_all(&bytes)?;
        self.station = Some(Station::new(header, period_position, self.is_plain));
        Ok(())
    }

    /// Writes the days that follow those written last.
    pub fn write(&mut self, days: &Days) -> Result<(), WriteError> {
        let Some(station) = &mut self.station else {
            return Err(WriteError::Sequence("no station has been begun".into()));
        };
        station.admit(days)?;
        station.convert(days, self.rounds)?;
        if !days.recorded && station.can_leave_out(days) {
            station.left_out = Some(days.start.plus_days(days.count as i64 - 1));
            return Ok(());
        }
        station.left_out = None;
        for start in days.starts() {
            station.format_day(start);
            station.flush(&mut self.stream)?;
        }
        Ok(())
    }

    /// Writes the end record and puts the first and last day into the header.
    pub fn end(&mut self) -> Result<(), WriteError> {
        let Some(mut station) = self.station.take() else {
            return Ok(());
        };
        station.format_end();
        station.flush(&mut self.stream)?;
        if let Some([first, last]) = station.period {
            let end = self.stream.stream_position()?;
            push_time(&mut station.bytes, first.date(), first.clock());
            push_time(&mut station.bytes, last.date(), [0; 3]);
            self.stream.seek(SeekFrom::Start(station.period_position))?;
            station.flush(&mut self.stream)?;
            self.stream.seek(SeekFrom::Start(end))?;
        }
        Ok(self.stream.flush()?)
    }

    /// Writes a whole station from numbers in the header's unit, with NaN for missing.
    ///
    /// `start` is when the first interval begins; for daily values it gives the reading time.
    /// The rest of a first or last day that the values do not fill is written as missing.
    pub fn write_series(
        &mut self,
        header: &Header,
        start: Time,
        values: &[f64],
    ) -> Result<(), WriteError> {
        self.begin(header)?;
        let (interval, power) = (header.interval, header.power_of_ten);
        let mut skipped = (start.second_of_day() / interval.seconds()) as usize;
        let mut day_start = start.plus_seconds(-(skipped as i64) * interval.seconds());
        if !interval.is_daily() && day_start.second_of_day() != 0 {
            let reason = format!("no interval of {interval} begins at {start}");
            return Err(WriteError::Sequence(about(header, &reason)));
        }
        let mut rest = values;
        while !rest.is_empty() {
            let mut stored = vec![MISSING; interval.per_day()];
            let (today, later) = rest.split_at(rest.len().min(stored.len() - skipped));
            for (index, &value) in (skipped..).zip(today).filter(|(_, value)| !value.is_nan()) {
                stored[index] = storable(digits_of(value, power), self.rounds).map_err(|flaw| {
                    let time = day_start.plus_seconds(index as i64 * interval.seconds());
                    flaw.error(header, &format_args!("{value:?}"), time)
                })?;
            }
            self.write(&Days::new(day_start, interval, power, &stored))?;
            (rest, skipped, day_start) = (later, 0, day_start.plus_days(1));
        }
        self.end()
    }
}

impl Header {
    /// Changes the power of ten to the nearest at which all `values` can be stored exactly, or
    /// else, if the writer `rounds`, at all. If there is none, it takes the power that holds the
    /// longest beginning, so that the writer's error names the value that is to blame.
    pub fn fit_power_of_ten(&mut self, values: &[f64], rounds: bool) {
        let mut powers: Vec<i8> = Self::POWERS_OF_TEN.collect();
        powers.sort_by_key(|power| power.abs_diff(self.power_of_ten));
        let exact = powers.iter().map(|&power| (power, false));
        let rounded = powers.iter().map(|&power| (power, true)).filter(|_| rounds);
        let mut most_held = 0;
        for (power, rounds) in exact.chain(rounded) {
            let holds = |value: &&f64| {
                value.is_nan() || storable(digits_of(**value, power), rounds).is_ok()
            };
            let held = values.iter().take_while(holds).count();
            if held > most_held {
                (self.power_of_ten, most_held) = (power, held);
            }
            if held == values.len() {
                break;
            }
        }
    }
}

/// The station that is being written.
struct Station {
    header: Header,
    /// Where in the stream the header's first and last day stand.
    period_position: u64,
    is_plain: bool,
    /// The starts of the first and of the latest day.
    period: Option<[Time; 2]>,
    /// The latest day, if it got no record. A series must end with one.
    left_out: Option<Time>,
    /// The day at hand, at the header's power of ten.
    day: Vec<i64>,
    /// The daily values of the month at hand.
    month: Vec<i64>,
    bytes: Vec<u8>,
}

impl Station {
    fn new(header: &Header, period_position: u64, is_plain: bool) -> Self {
        Self {
            header: header.clone(),
            period_position,
            is_plain,
            period: None,
            left_out: None,
            day: Vec::new(),
            month: Vec::new(),
            bytes: Vec::new(),
        }
    }

    fn flush(&mut self, stream: &mut impl Write) -> io::Result<()> {
        stream.write_all(&self.bytes)?;
        self.bytes.clear();
        Ok(())
    }

    /// Makes sure that `days` continue the series, and extends its period.
    fn admit(&mut self, days: &Days) -> Result<(), WriteError> {
        let (interval, start) = (self.header.interval, days.start);
        let first = self.period.map_or(start, |period| period[0]);
        let follows = match self.period {
            Some([_, last]) => start.seconds() - last.seconds() == 86_400,
            None => interval.is_daily() || start.second_of_day() == 0,
        };
        let count = i64::try_from(days.count).unwrap_or(i64::MAX);
        let last = start.plus_days(count - 1);
        // Daily values fill their first and last month.
        let padding = if interval.is_daily() {
            first.date()[2] - 1 + last.days_in_month() - last.date()[2]
        } else {
            0
        };
        let reason =
            if days.interval != interval || days.values.len() != interval.per_day() || count == 0 {
                format!("the values at {start} are not whole days at intervals of {interval}")
            } else if !follows {
                format!("the day that begins at {start} is out of sequence")
            } else if last.day_number() - first.day_number() + i64::from(padding) >= MAX_DAYS {
                format!("at {last} the series spans more than the limit of {MAX_YEARS} years")
            } else {
                self.period = Some([first, last]);
                return Ok(());
            };
        Err(WriteError::Sequence(about(&self.header, &reason)))
    }

    fn convert(&mut self, days: &Days, rounds: bool) -> Result<(), WriteError> {
        let power = self.header.power_of_ten;
        self.day.clear();
        self.day.extend(days.values);
        for (index, value) in self
            .day
            .iter_mut()
            .enumerate()
            .filter(|(_, v)| **v != MISSING)
        {
            let decimal = Decimal::new(*value, days.power_of_ten);
            let digits = if days.power_of_ten == power {
                ((*value).into(), true)
            } else {
                decimal.at_power(power)
            };
            *value = storable(digits, rounds)
                .map_err(|flaw| flaw.error(&self.header, &decimal, days.time(index)))?;
        }
        Ok(())
    }

    /// Days that had no record stay so, if they read back the same: a record would claim more
    /// than is known.
    fn can_leave_out(&self, days: &Days) -> bool {
        let implied = if self.header.kind == Kind::Rain {
            0
        } else {
            MISSING
        };
        let is_first = self.period.is_some_and(|period| period[0] == days.start);
        let needs_all_days = self.is_plain || self.header.interval.is_daily();
        !is_first && !needs_all_days && self.day.iter().all(|&v| v == implied)
    }

    fn format_day(&mut self, start: Time) {
        let interval = self.header.interval;
        if interval.is_daily() {
            self.month.resize(start.date()[2] as usize - 1, MISSING);
            self.month.push(self.day[0]);
            if self.month.len() == start.days_in_month() as usize {
                self.format_month(start);
            }
            return;
        }
        let (station, date, is_plain) = (&self.header.station, start.date(), self.is_plain);
        let mut push = |clock, mark, values: &[i64]| {
            let start = self.bytes.len();
            push_record(&mut self.bytes, station, (date, clock), mark, values);
            if is_plain {
                make_plain(&mut self.bytes, start);
            }
        };
        match constant(&self.day) {
            Some(0) if !is_plain => return push([0; 3], Mark::ZeroDay, &[]),
            Some(MISSING) => return push([0; 3], Mark::MissingDay, &[]),
            _ => {}
        }
        for (index, line) in self.day.chunks(interval.per_line()).enumerate() {
            let clock = start
                .plus_seconds((index * line.len()) as i64 * interval.seconds())
                .clock();
            match constant(line).filter(|_| !is_plain) {
                Some(0) if self.header.kind == Kind::Rain => {}
                Some(value) => push(clock, Mark::Constant, &[value]),
                None => push(clock, mark_of(line), line),
            }
        }
    }

    /// Writes the three lines of the month in which `time` lies.
    fn format_month(&mut self, time: Time) {
        let [year, month, _] = time.date();
        self.month.resize(time.days_in_month() as usize, MISSING);
        let days = &self.month;
        for (day, line) in [(1, &days[..10]), (11, &days[10..20]), (21, &days[20..])] {
            let time = ([year, month, day], [0; 3]);
            push_record(
                &mut self.bytes,
                &self.header.station,
                time,
                mark_of(line),
                line,
            );
        }
        self.month.clear();
    }

    fn format_end(&mut self) {
        if let Some(last) = self.left_out {
            self.format_day(last);
        }
        if let Some([_, last]) = self.period.filter(|_| !self.month.is_empty()) {
            self.format_month(last);
        }
        let time = ([9999, 0, 0], [0; 3]);
        let start = self.bytes.len();
        push_record(&mut self.bytes, &self.header.station, time, Mark::End, &[]);
        if self.is_plain {
            make_plain(&mut self.bytes, start);
        }
    }
}

fn about(header: &Header, reason: &dyn Display) -> String {
    format!("cannot write station {:?}: {reason}", header.station)
}

/// Why a value cannot be stored.
enum Flaw {
    TooWide,
    LosesDigits,
    LooksMissing,
}

impl Flaw {
    fn error(self, header: &Header, value: &dyn Display, time: Time) -> WriteError {
        let flaw = match self {
            Self::TooWide => "does not fit five columns",
            Self::LosesDigits => "would lose digits",
            Self::LooksMissing => "would be -9999, which means missing,",
        };
        let step = Decimal::new(1, header.power_of_ten);
        let reason = format!("the value {value} at {time} {flaw} in steps of {step}");
        WriteError::Value(about(header, &reason))
    }
}

#[inline]
fn storable((digits, exact): (i128, bool), rounds: bool) -> Result<i64, Flaw> {
    match i64::try_from(digits) {
        Ok(..STORED_MISSING | 100_000..) | Err(_) => Err(Flaw::TooWide),
        Ok(_) if !exact && !rounds => Err(Flaw::LosesDigits),
        Ok(STORED_MISSING) => Err(Flaw::LooksMissing),
        Ok(digits) => Ok(digits),
    }
}

fn constant(values: &[i64]) -> Option<i64> {
    let first = *values.first()?;
    values.iter().all(|&value| value == first).then_some(first)
}

fn mark_of(line: &[i64]) -> Mark {
    if line.contains(&MISSING) {
        Mark::SomeMissing
    } else {
        Mark::Values
    }
}

fn push_record(
    bytes: &mut Vec<u8>,
    station: &str,
    (date, clock): ([i32; 3], [i32; 3]),
    mark: Mark,
    values: &[i64],
) {
    bytes.extend(station.bytes().chain([b' '; 5]).take(5));
    push_time(bytes, date, clock);
    bytes.push(mark as u8);
    for &value in values {
        push_integer::<VALUE_WIDTH>(
            bytes,
            if value == MISSING {
                STORED_MISSING
            } else {
                value
            },
        );
    }
    bytes.extend(LineForm::WINDOWS.ending.as_str().as_bytes());
}

/// Kalypso reads the time of the record at `start` as 14 digits, and wants a sign after the mark.
fn make_plain(bytes: &mut Vec<u8>, start: usize) {
    let record = &mut bytes[start..];
    for digit in &mut record[TIME_COLUMN - 1..MARK_COLUMN - 1] {
        *digit = b'0'.max(*digit);
    }
    if record[MARK_COLUMN] == b'\r' {
        bytes.insert(start + MARK_COLUMN, b' ');
    }
}

fn push_time(bytes: &mut Vec<u8>, [year, month, day]: [i32; 3], clock: [i32; 3]) {
    push_integer::<2>(bytes, day.into());
    push_integer::<2>(bytes, month.into());
    push_integer::<4>(bytes, year.into());
    for number in clock {
        push_integer::<2>(bytes, number.into());
    }
}

/// Fortran's `I` format, for a number that is known to fit.
#[inline]
fn push_integer<const WIDTH: usize>(bytes: &mut Vec<u8>, number: i64) {
    let mut field = [b' '; WIDTH];
    let (mut rest, mut place) = (number.unsigned_abs(), WIDTH);
    while rest > 0 || place == WIDTH {
        place -= 1;
        field[place] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    if number < 0 {
        field[place - 1] = b'-';
    }
    bytes.extend(field);
}
