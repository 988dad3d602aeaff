//! Puts the records of one station in their place in time, and watches their order.

use std::ops::Range;

use super::header_records::{FIRST_DAY_COLUMN, LAST_DAY_COLUMN};
use super::record::{Data, MARK_COLUMN, TIME_COLUMN, value_column};
use super::{AbsentDays, Header, Interval, Kind, MAX_DAYS, MAX_YEARS, MISSING, Mark, Time};
use crate::text::{Diagnostic, Line};

/// Consecutive values. A slot is the number of an interval, counted from 1970-01-01.
pub(super) struct Stretch {
    /// The slots that are still to be taken.
    pub slots: Range<i64>,
    /// Whether the days since the previous stretch are missing, whatever absent days mean.
    pub follows_missing_days: bool,
    /// The slot of the record's first value.
    origin: i64,
    data: Data,
}

impl Stretch {
    /// Moves the slots that lie in a day to `day`, which begins at the slot `day_start`.
    #[inline]
    pub fn move_to(&mut self, day: &mut [i64], day_start: i64) {
        let end = self.slots.end.min(day_start + day.len() as i64);
        let from = |origin: i64| (self.slots.start - origin) as usize..(end - origin) as usize;
        if self.data.is_constant() {
            day[from(day_start)].fill(self.data.values[0]);
        } else {
            day[from(day_start)].copy_from_slice(&self.data.values[from(self.origin)]);
        }
        self.slots.start = end;
    }

    fn is_missing(&self, slot: i64) -> bool {
        self.data.values[(slot - self.origin) as usize] == MISSING
    }
}

/// Something that is reported once for a station: how often it occurs, and where first.
#[derive(Default)]
struct Tally {
    count: i64,
    first_line: u64,
}

impl Tally {
    fn add(&mut self, count: i64, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += count;
    }
}

pub(super) struct Timeline {
    interval: Interval,
    kind: Kind,
    declared: [Option<Time>; 2],
    /// The line of header record 2.
    header_line: u64,
    /// From the first slot of the first record to the end of the last.
    stored: Option<Range<i64>>,
    previous_line: u64,
    previous_start: i64,
    absent_days: Tally,
    /// Intervals that are left out of days that have records.
    absent_intervals: Tally,
    /// The first and last slot that were delivered, without padding.
    delivered: Option<[i64; 2]>,
    after_padding: bool,
}

impl Timeline {
    pub fn new(header: &Header, header_line: u64) -> Self {
        Self {
            interval: header.interval,
            kind: header.kind,
            declared: [header.declared_first, header.declared_last],
            header_line,
            stored: None,
            previous_line: 0,
            previous_start: 0,
            absent_days: Tally::default(),
            absent_intervals: Tally::default(),
            delivered: None,
            after_padding: false,
        }
    }

    pub fn interval(&self) -> Interval {
        self.interval
    }

    fn per_day(&self) -> i64 {
        self.interval.per_day() as i64
    }

    fn day_of(&self, slot: i64) -> i64 {
        slot.div_euclid(self.per_day())
    }

    fn time_of(&self, slot: i64) -> Time {
        Time::from_day_number(0).plus_seconds(slot * self.interval.seconds())
    }

    /// Places a record. The stretch is empty if the record only pads a month.
    #[inline]
    pub fn place(
        &mut self,
        line: &Line,
        data: Data,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<Stretch, Diagnostic> {
        let origin = data.time.seconds().div_euclid(self.interval.seconds());
        let mut stretch = Stretch {
            slots: origin..origin + data.intervals as i64,
            follows_missing_days: self.after_padding,
            origin,
            data,
        };
        if self.stored.is_none() && stretch.data.time.date()[0] < 1000 {
            let year = stretch.data.time.date()[0];
            let message =
                format!("the year {year} has fewer than four digits, and is read as it stands");
            findings.push(line.warning(TIME_COLUMN + 4, message));
        }
        self.advance(line, stretch.slots.clone())?;
        self.check_values(line, &stretch.data, findings)?;
        if self.interval.is_daily() {
            self.trim_padding(&mut stretch);
        }
        if !stretch.slots.is_empty() {
            let first = self.delivered.map_or(stretch.slots.start, |slots| slots[0]);
            self.delivered = Some([first, stretch.slots.end - 1]);
        }
        Ok(stretch)
    }

    /// After a step back the records go on from there, so that one wrong date is one error.
    #[inline]
    fn advance(&mut self, line: &Line, slots: Range<i64>) -> Result<(), Diagnostic> {
        let stored = self.stored.clone().unwrap_or(slots.start..slots.start);
        if slots.end - stored.start > MAX_DAYS * self.per_day() {
            let (first, here) = (self.time_of(stored.start), self.time_of(slots.start));
            let message = format!(
                "from {first} to {here} the series spans more than the limit of {MAX_YEARS} years"
            );
            return Err(line.error(TIME_COLUMN, message));
        }
        if slots.end * self.interval.seconds() > Time::END_OF_CALENDAR {
            return Err(line.error(TIME_COLUMN, "the line runs on beyond the year 9999"));
        }
        let order = if slots.start < stored.end {
            Err(self.out_of_order(line, slots.start))
        } else {
            Ok(())
        };
        if self.stored.is_none() {
            let day_start = self.day_of(slots.start) * self.per_day();
            self.absent_intervals
                .add(slots.start - day_start, line.number());
        } else if slots.start > stored.end {
            let days = (self.day_of(slots.start) - self.day_of(stored.end - 1) - 1).max(0);
            let intervals = slots.start - stored.end - days * self.per_day();
            self.absent_days.add(days, line.number());
            self.absent_intervals.add(intervals, line.number());
        }
        self.stored = Some(stored.start..slots.end);
        (self.previous_line, self.previous_start) = (line.number(), slots.start);
        order
    }

    #[cold]
    fn out_of_order(&self, line: &Line, slot: i64) -> Diagnostic {
        let (time, previous) = (self.time_of(slot), self.previous_line);
        let message = if slot < self.previous_start {
            let before = self.time_of(self.previous_start);
            format!("the time goes backward: {time} follows {before} of line {previous}")
        } else {
            format!("the time {time} is doubled: line {previous} covers it already")
        };
        line.error(TIME_COLUMN, message)
    }

    #[inline]
    fn check_values(
        &self,
        line: &Line,
        data: &Data,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let is_rain = self.kind == Kind::Rain;
        if is_rain && data.mark == Mark::MeanDay {
            return Err(line.error(MARK_COLUMN, "rain cannot have a record of kind M (mean)"));
        }
        let values = data.stored();
        if values.iter().fold(0, |signs, value| signs | value) >= 0 {
            return Ok(());
        }
        if data.mark == Mark::Values && values.contains(&MISSING) {
            let message = "the line has missing values (-9999) but is not marked S";
            findings.push(line.warning(MARK_COLUMN, message));
        }
        if is_rain && let Some(index) = values.iter().position(|&v| v < 0 && v != MISSING) {
            let message = format!(
                "rain of {} is negative; only -9999 means missing",
                values[index]
            );
            findings.push(line.warning(value_column(index), message));
        }
        Ok(())
    }

    /// Daily values are stored in whole months. Missing ones that only fill the month before the
    /// header's first day or after its last are no part of the series.
    fn trim_padding(&mut self, stretch: &mut Stretch) {
        let [first, last] = self.declared;
        let mut slots = stretch.slots.clone();
        if let (Some(first), None) = (first, self.delivered) {
            let padding = first.day_number() + 1 - i64::from(first.date()[2])..first.day_number();
            while !slots.is_empty()
                && padding.contains(&slots.start)
                && stretch.is_missing(slots.start)
            {
                slots.start += 1;
            }
        }
        if let Some(last) = last {
            let days_left = i64::from(last.days_in_month() - last.date()[2]);
            let padding = last.day_number() + 1..=last.day_number() + days_left;
            while !slots.is_empty()
                && padding.contains(&(slots.end - 1))
                && stretch.is_missing(slots.end - 1)
            {
                slots.end -= 1;
            }
            let trimmed = slots.end < stretch.slots.end;
            self.after_padding = trimmed || (self.after_padding && slots.is_empty());
        }
        stretch.slots = slots;
    }

    /// Reports what can be said only at the end of a station.
    pub fn finish(mut self, absent: AbsentDays, findings: &mut Vec<Diagnostic>) {
        let Some([first, last]) = self.delivered else {
            findings.push(Diagnostic::warning(
                self.header_line,
                0,
                "the station has no values",
            ));
            return;
        };
        self.compare_with_header([first, last].map(|slot| self.day_of(slot)), findings);
        let is_rain = self.kind == Kind::Rain;
        if let Tally {
            count: count @ 1..,
            first_line,
        } = self.absent_days
        {
            let days = if count == 1 {
                "day has no record and is"
            } else {
                "days have no record and are"
            };
            let meaning = if absent.are_dry(self.kind, self.interval) {
                "dry"
            } else {
                "missing"
            };
            let message = format!("{count} {days} read as {meaning}, the first before this line");
            findings.push(Diagnostic::warning(first_line, TIME_COLUMN, message));
        }
        let rest_of_day = (self.day_of(last) + 1) * self.per_day() - 1 - last;
        self.absent_intervals.add(rest_of_day, self.previous_line);
        if !is_rain && self.absent_intervals.count > 0 {
            let Tally { count, first_line } = self.absent_intervals;
            let message = format!(
                "lines are left out of days of {}, first next to this one; \
                 {count} values are read as missing",
                self.kind
            );
            findings.push(Diagnostic::warning(first_line, TIME_COLUMN, message));
        }
    }

    fn compare_with_header(&self, days: [i64; 2], findings: &mut Vec<Diagnostic>) {
        let places = [("first", FIRST_DAY_COLUMN), ("last", LAST_DAY_COLUMN)];
        for ((declared, day), (which, column)) in self.declared.into_iter().zip(days).zip(places) {
            if let Some(declared) = declared.filter(|time| time.day_number() != day) {
                let message = format!(
                    "the header gives {} as the {which} day, but the records give {}",
                    declared.date_text(),
                    Time::from_day_number(day).date_text()
                );
                findings.push(Diagnostic::warning(self.header_line, column, message));
            }
        }
    }
}
