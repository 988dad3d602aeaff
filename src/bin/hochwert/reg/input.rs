//! The flags that say how a file of series is read.

use std::path::Path;

use hochwert::reg::{self, AbsentDays, Interval, Kind, Period, ReadOptions, Source};
use hochwert::table::{Column, DecimalMark, Separator};
use hochwert::text::Diagnostic;

use crate::Outcome;
use crate::input::{Input, in_file};
use crate::output::report;

/// Of a long list of warnings, so many are shown from either end.
const WARNINGS_SHOWN: usize = 5;

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub struct Options {
    /// What rain is on a day without records, or in a table at a time without a row
    /// [default: dry, but missing in a table and among daily values]
    #[arg(long, value_name = "MEANING")]
    absent: Option<Absent>,
    /// The unit of the values, whatever the file says. Rain in mm/h, "1/10 mm" and the like is
    /// converted to mm
    #[arg(long, value_name = "TEXT")]
    unit: Option<String>,
    /// What a table holds: N (rain), Q (discharge) or WST (water level) [default: by its head, else N]
    #[arg(long, value_parser = parse_kind)]
    kind: Option<Kind>,
    /// The interval of a table in minutes [default: found from its times]
    #[arg(long, value_name = "MIN", value_parser = parse_interval)]
    input_interval: Option<Interval>,
    /// Whether a table's times begin or end their intervals [default: by its format, else start]
    #[arg(long, value_name = "END")]
    stamps: Option<Stamps>,
    /// A table's rain is a running total (Summenlinie)
    #[arg(long)]
    running_total: bool,
    /// Further numbers that mean missing in a table, such as 9999
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    missing: Vec<f64>,
    /// The column of the times by name or number from 1, or DATE,TIME
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    time_column: Vec<Column>,
    /// The column of the values, or one for each station with commas between
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    value_column: Vec<Column>,
    /// The column of the stations
    #[arg(long, value_name = "COLUMN")]
    station_column: Option<Column>,
    /// comma, semicolon, tab, blanks or another sign [default: found from the file]
    #[arg(long, value_name = "SIGN")]
    separator: Option<Separator>,
    /// point or comma; the other then parts thousands [default: found from the file]
    #[arg(long, value_name = "MARK")]
    decimal_mark: Option<DecimalMark>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Absent {
    Dry,
    Missing,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stamps {
    Start,
    End,
}

#[derive(clap::Args)]
pub struct Selection {
    /// Take only this station
    #[arg(long, value_name = "ID")]
    station: Option<String>,
    /// Begin at this time, such as 2021-07-03 or 2021-07-03T14:00
    #[arg(long, value_name = "TIME")]
    from: Option<String>,
    /// End at this time, or with this day
    #[arg(long, value_name = "TIME")]
    to: Option<String>,
}

impl Options {
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.absent = match self.absent {
            Some(Absent::Dry) => AbsentDays::Dry,
            Some(Absent::Missing) => AbsentDays::Missing,
            None => AbsentDays::ByKind,
        };
        options.stamps = self.stamps.map(|stamps| match stamps {
            Stamps::Start => reg::Stamps::Start,
            Stamps::End => reg::Stamps::End,
        });
        (options.unit, options.kind) = (self.unit.clone(), self.kind);
        options.input_interval = self.input_interval;
        (options.running_total, options.missing) = (self.running_total, self.missing.clone());
        options.time_columns = self.time_column.clone();
        options.value_columns = self.value_column.clone();
        options.station_column = self.station_column.clone();
        (options.separator, options.decimal_mark) = (self.separator, self.decimal_mark);
        options
    }
}

impl Selection {
    /// The source, and its name for messages.
    pub fn open(
        &self,
        path: &Path,
        mut options: ReadOptions,
    ) -> Outcome<(Source<'static>, String)> {
        options.station = self.station.clone();
        options.period = Period::parse(self.from.as_deref(), self.to.as_deref())?;
        let input = Input::open(path)?;
        let name = input.name.clone();
        let source = Source::open(input, options).map_err(in_file(&name))?;
        Ok((source, name))
    }
}

fn parse_kind(code: &str) -> Result<Kind, &'static str> {
    Kind::from_code(code).ok_or("the kinds are N, Q and WST")
}

pub fn parse_interval(minutes: &str) -> Outcome<Interval> {
    Ok(Interval::new(minutes.parse()?)?)
}

pub fn show(warnings: &[Diagnostic], file: &str) {
    let hidden = WARNINGS_SHOWN..warnings.len().saturating_sub(WARNINGS_SHOWN);
    for (index, warning) in warnings.iter().enumerate() {
        if !hidden.contains(&index) {
            report(warning.in_file(file));
        } else if index == hidden.start {
            report(format_args!(
                "{file}: `hochwert reg check` lists more warnings here"
            ));
        }
    }
}
