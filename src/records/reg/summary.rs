//! The period, the totals, the gaps and the largest values of a station.

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;

use super::import::Source;
use super::totals::{Totals, unit_of};
use super::{Days, Decimal, Header, Kind, MISSING, Position, Time};
use crate::text::{Error, counted};

/// How many of the longest gaps and of the largest values are listed.
const LISTED: usize = 5;

/// What a station's series amounts to. It prints as `hochwert reg info` does.
pub struct Summary {
    header: Header,
    format: &'static str,
    /// A further line below the position.
    pub position_note: Option<String>,
    tally: Tally,
}

impl Summary {
    /// Reads the next station whole.
    pub fn read(source: &mut Source) -> Result<Option<Self>, Error> {
        let Some(header) = source.next_station()? else {
            return Ok(None);
        };
        let (period, mut tally) = (source.period().clone(), Tally::default());
        while let Some(days) = source.next_days()? {
            tally.add(&days, period.part_of(&days));
        }
        tally.close_gap();
        Ok(Some(Self {
            header,
            format: source.format(),
            position_note: None,
            tally,
        }))
    }

    /// The description of the station.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The depth of rain in millimetres; `None` for other data, or if all is missing.
    pub fn total(&self) -> Option<f64> {
        let all = self.tally.all();
        let total = Decimal::new(all.sum, self.tally.power_of_ten).to_f64();
        (self.header.kind == Kind::Rain && all.present > 0).then_some(total)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut page = Page(formatter);
        page.station(&self.header, self.position_note.as_deref())?;
        page.format(&self.header, self.format)?;
        page.series(&self.header, &self.tally)
    }
}

/// The few largest of many items, each with its time. Of equals the earlier stay.
#[derive(Default)]
struct Ranking(Vec<(i64, Time)>);

impl Ranking {
    fn admits(&self, size: i64) -> bool {
        self.0.get(LISTED - 1).is_none_or(|least| size > least.0)
    }

    fn insert(&mut self, size: i64, time: Time) {
        self.0.push((size, time));
        self.0.sort_by_key(|entry| Reverse(entry.0));
        self.0.truncate(LISTED);
    }
}

#[derive(Default)]
struct Tally {
    power_of_ten: i8,
    /// The starts of the first and of the last interval.
    period: Option<[Time; 2]>,
    years: Vec<(i32, Totals)>,
    absent_days: usize,
    gaps: u64,
    /// The start and the length of the gap that reaches the last value so far.
    open_gap: Option<(Time, i64)>,
    longest_gaps: Ranking,
    largest: Ranking,
}

impl Tally {
    fn all(&self) -> Totals {
        let mut all = Totals::EMPTY;
        self.years.iter().for_each(|year| all.add(year.1, 1));
        all
    }

    /// Only a single day has a `part` that is not the whole of it.
    fn add(&mut self, days: &Days, part: Range<usize>) {
        let (start, intervals) = (days.time(part.start), days.count * part.len());
        let first = self.period.map_or(start, |period| period[0]);
        self.period = Some([first, days.time(part.start + intervals - 1)]);
        self.absent_days += if days.recorded { 0 } else { days.count };
        self.power_of_ten = days.power_of_ten;

        let totals = Totals::of(&days.values[part.clone()]);
        self.add_to_years(days, totals);
        if totals.present == 0 {
            return self.widen_gap(start, intervals);
        }
        // A run of several days has one value throughout, so its first days tell all.
        for index in part.start..part.start + part.len() * days.count.min(LISTED) {
            match days.values[index % days.values.len()] {
                MISSING => self.widen_gap(days.time(index), 1),
                value => {
                    self.close_gap();
                    if self.largest.admits(value) {
                        self.largest.insert(value, days.time(index));
                    }
                }
            }
        }
    }

    fn add_to_years(&mut self, days: &Days, day: Totals) {
        let (mut start, mut left) = (days.start, days.count as i64);
        while left > 0 {
            let [year, ..] = start.date();
            let next_year = Time::new(year + 1, 1, 1, 0, 0, 0);
            let count = next_year.map_or(left, |next| {
                left.min(next.day_number() - start.day_number())
            });
            if self.years.last().is_none_or(|last| last.0 != year) {
                self.years.push((year, Totals::EMPTY));
            }
            if let Some((_, totals)) = self.years.last_mut() {
                totals.add(day, count as u64);
            }
            (start, left) = (start.plus_days(count), left - count);
        }
    }

    fn widen_gap(&mut self, start: Time, intervals: usize) {
        self.open_gap.get_or_insert((start, 0)).1 += intervals as i64;
    }

    fn close_gap(&mut self) {
        if let Some((start, intervals)) = self.open_gap.take() {
            self.gaps += 1;
            if self.longest_gaps.admits(intervals) {
                self.longest_gaps.insert(intervals, start);
            }
        }
    }
}

struct Page<'a, 'b>(&'a mut fmt::Formatter<'b>);

impl Page<'_, '_> {
    /// Control characters of a file must not reach the terminal.
    fn line(&mut self, label: &str, text: &str) -> fmt::Result {
        let text = text.trim_end().replace(char::is_control, " ");
        writeln!(self.0, "{label:<12}{text}")
    }

    fn station(&mut self, header: &Header, position_note: Option<&str>) -> fmt::Result {
        self.line("Station", &format!("{}  {}", header.station, header.name))?;
        if let Some(position) = header.position {
            let [x, y] = position.coordinates();
            let text = match position {
                Position::GaussKrueger { .. } => format!("{x:.0} {y:.0} (Gauss-Krüger, m)"),
                _ => format!("{x:.6} {y:.6} (longitude and latitude, degrees; ETRS89 assumed)"),
            };
            self.line("Position", &text)?;
        }
        if let Some(note) = position_note {
            self.line(
                if header.position.is_some() {
                    ""
                } else {
                    "Position"
                },
                note,
            )?;
        }
        if let Some(height) = header.height {
            self.line("Height", &format!("{height:.2} m"))?;
        }
        for comment in &header.comments {
            self.line("Comment", comment)?;
        }
        Ok(())
    }

    fn format(&mut self, header: &Header, format: &str) -> fmt::Result {
        self.line("Format", format)?;
        let (kind, step) = (header.kind, Decimal::new(1, header.power_of_ten));
        let text = format!(
            "{kind} ({}) in steps of {step} {}",
            kind.code(),
            unit_of(header)
        );
        let origin = header
            .converted_from
            .as_ref()
            .map(|unit| format!(", converted from {unit}"));
        self.line("Data", &(text + &origin.unwrap_or_default()))?;
        self.line("Interval", &header.interval.to_string())
    }

    fn series(&mut self, header: &Header, summary: &Tally) -> fmt::Result {
        let Some([first, last]) = summary.period else {
            return self.line("Period", "no values");
        };
        let (is_rain, power, unit) = (
            header.kind == Kind::Rain,
            summary.power_of_ten,
            unit_of(header),
        );
        let amount = |totals: &Totals| totals.amount(is_rain, power).unwrap_or("-".into());
        let amount_label = if is_rain { "Total" } else { "Mean" };
        let days = |totals: &Totals| {
            totals
                .intervals()
                .div_ceil(header.interval.per_day() as u64)
        };
        let all = summary.all();

        self.line(
            "Period",
            &format!("{first} to {last}, {}", counted(days(&all), "day")),
        )?;
        let (missing, share) = (all.missing, all.missing_share());
        self.line(
            "Values",
            &format!("{}, of which {missing} missing ({share})", all.intervals()),
        )?;
        self.line("No record", &counted(summary.absent_days, "day"))?;
        self.line("Gaps", &summary.gaps.to_string())?;
        self.line(amount_label, &format!("{} {unit}", amount(&all)))?;

        writeln!(self.0, "\nYear  Days  {amount_label:>12}   Missing")?;
        for (year, totals) in &summary.years {
            let (days, amount, share) = (days(totals), amount(totals), totals.missing_share());
            writeln!(self.0, "{year:04}  {days:4}  {amount:>12}  {share:>8}")?;
        }
        if summary.gaps > 0 {
            writeln!(self.0, "\nLongest gaps")?;
        }
        for &(intervals, start) in &summary.longest_gaps.0 {
            let end = start.plus_seconds(intervals * header.interval.seconds());
            let length = duration(intervals * header.interval.minutes());
            writeln!(self.0, "{start} until {end}  {length}")?;
        }
        if all.present > 0 {
            writeln!(self.0, "\nLargest values")?;
        }
        for &(value, time) in &summary.largest.0 {
            self.line(
                &time.to_string(),
                &format!("{:>12} {unit}", Decimal::new(value, power)),
            )?;
        }
        Ok(())
    }
}

fn duration(minutes: i64) -> String {
    let parts = [
        (minutes / 1440, "d"),
        (minutes / 60 % 24, "h"),
        (minutes % 60, "min"),
    ];
    let texts: Vec<String> = parts
        .iter()
        .filter(|part| part.0 > 0)
        .map(|(count, unit)| format!("{count} {unit}"))
        .collect();
    texts.join(" ")
}
