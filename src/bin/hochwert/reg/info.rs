//! `hochwert reg info`.

use std::cmp::Reverse;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use hochwert::Crs;
use hochwert::reg::{Days, Decimal, Dialect, Header, Kind, MISSING, Position, Time};

use super::input::{Options, Source};
use super::totals::Totals;
use super::{counted, unit_of};
use crate::Outcome;
use crate::output::{Output, report};

/// How many of the longest gaps and of the largest values are listed.
const LISTED: usize = 5;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert reg info station.reg
  hochwert reg info station.reg --crs ETRS89_UTM32
  hochwert reg info events.reg --absent missing")]
pub struct Arguments {
    /// A REG/MD, SMUSI or CSV file; - is standard input
    file: PathBuf,
    /// Show only this station
    #[arg(long, value_name = "ID")]
    station: Option<String>,
    /// Also give the position in this CRS: EPSG:N, an AdV name or a PROJ.4 string
    #[arg(long, allow_hyphen_values = true)]
    crs: Option<String>,
    #[command(flatten)]
    input: Options,
}

pub fn run(arguments: &Arguments) -> Outcome {
    // A wrong CRS is an error also where no station has a position.
    arguments.crs.as_deref().map(Crs::new).transpose()?;
    let mut source = Source::open(
        &arguments.file,
        &arguments.input,
        arguments.station.as_deref(),
    )?;
    let mut output = Output::create(None)?;
    let mut separator = "";
    while let Some(header) = source.next_station()? {
        let mut summary = Summary::default();
        while let Some(days) = source.next_days()? {
            summary.add(&days);
        }
        summary.close_gap();
        write!(output, "{separator}")?;
        let mut page = Page(&mut output);
        page.station(&header, arguments.crs.as_deref())?;
        page.format(&header, source.is_table())?;
        page.series(&header, &summary)?;
        output.flush()?;
        separator = "\n";
    }
    output.commit()?;
    Ok(ExitCode::SUCCESS)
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
struct Summary {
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

impl Summary {
    fn add(&mut self, days: &Days) {
        let intervals = days.count * days.values.len();
        let first = self.period.map_or(days.start, |period| period[0]);
        self.period = Some([first, days.time(intervals - 1)]);
        self.absent_days += if days.recorded { 0 } else { days.count };

        let totals = Totals::of(days.values);
        self.add_to_years(days, totals);
        if totals.present == 0 {
            return self.widen_gap(days.start, intervals);
        }
        // A run of several days has one value throughout, so its first days tell all.
        for index in 0..days.values.len() * days.count.min(LISTED) {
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

struct Page<'a>(&'a mut Output);

impl Page<'_> {
    /// Control characters of a file must not reach the terminal.
    fn line(&mut self, label: &str, text: &str) -> io::Result<()> {
        let text = text.trim_end().replace(char::is_control, " ");
        writeln!(self.0, "{label:<12}{text}")
    }

    fn station(&mut self, header: &Header, crs: Option<&str>) -> Outcome<()> {
        self.line("Station", &format!("{}  {}", header.station, header.name))?;
        if let Some(position) = header.position {
            let [x, y] = position.coordinates();
            let text = match position {
                Position::GaussKrueger { .. } => format!("{x:.0} {y:.0} (Gauss-Krüger, m)"),
                _ => format!("{x:.6} {y:.6} (longitude and latitude, degrees; ETRS89 assumed)"),
            };
            self.line("Position", &text)?;
            if let Some(crs) = crs {
                let text = transformed(position, crs)
                    .map_err(|error| format!("station {:?}: {error}", header.station))?;
                self.line("", &text)?;
            }
        } else if crs.is_some() {
            self.line("Position", "not given")?;
        }
        if let Some(height) = header.height {
            self.line("Height", &format!("{height:.2} m"))?;
        }
        for comment in &header.comments {
            self.line("Comment", comment)?;
        }
        Ok(())
    }

    fn format(&mut self, header: &Header, is_table: bool) -> io::Result<()> {
        let format = match header.dialect {
            _ if is_table => "CSV",
            Dialect::Smusi => "SMUSI",
            _ => "REG/MD",
        };
        self.line("Format", format)?;
        let (kind, step) = (header.kind, Decimal::new(1, header.power_of_ten));
        let text = format!(
            "{kind} ({}) in steps of {step} {}",
            kind.code(),
            unit_of(header)
        );
        self.line("Data", &text)?;
        self.line("Interval", &header.interval.to_string())
    }

    fn series(&mut self, header: &Header, summary: &Summary) -> io::Result<()> {
        let Some([first, last]) = summary.period else {
            return self.line("Period", "no values");
        };
        let (is_rain, power, unit) = (
            header.kind == Kind::Rain,
            header.power_of_ten,
            unit_of(header),
        );
        let amount = |totals: &Totals| totals.amount(is_rain, power).unwrap_or("-".into());
        let amount_label = if is_rain { "Total" } else { "Mean" };
        let days = |totals: &Totals| totals.intervals() / header.interval.per_day() as u64;
        let mut all = Totals::EMPTY;
        summary.years.iter().for_each(|year| all.add(year.1, 1));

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

fn transformed(position: Position, crs: &str) -> Outcome<String> {
    let (target, result) = (Crs::new(crs)?, position.in_crs(crs)?);
    for warning in &result.warnings {
        report(format_args!("hochwert: warning: {warning}"));
    }
    let [x, y, z] = result.coordinates;
    Ok(if target.is_geographic() {
        format!("{x:.6} {y:.6} ({crs})")
    } else if target.is_geocentric() {
        format!("{x:.3} {y:.3} {z:.3} ({crs}, on the ellipsoid)")
    } else {
        format!("{x:.3} {y:.3} ({crs})")
    })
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
