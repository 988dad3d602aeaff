//! `hochwert reg convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::ValueEnum;
use hochwert::reg::{Interval, Resampler};

use super::export::{Csv, Export, Md, Swmm};
use super::hyetograph::Hyetograph;
use super::input::{Options, Source, parse_interval};
use crate::Outcome;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert reg convert station.reg > station.csv
  hochwert reg convert station.reg --interval 60 -o hourly.reg
  hochwert reg convert station.reg --format swmm -o rain.dat
  hochwert reg convert station.reg -o hyetograph.svg
  hochwert reg convert gauge.csv --kind Q --unit l/s --rename PEG1 -o gauge.reg")]
pub struct Arguments {
    /// A REG/MD, SMUSI or CSV file; - is standard input
    file: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format to write [default: by OUT's ending, else csv]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Resample to so many minutes: rain is summed, other data are averaged, gaps stay gaps
    #[arg(long, value_name = "MIN", value_parser = parse_interval)]
    interval: Option<Interval>,
    /// Convert only this station
    #[arg(long, value_name = "ID")]
    station: Option<String>,
    /// Give the station another short name
    #[arg(long, value_name = "ID")]
    rename: Option<String>,
    /// Name the unit; the values stay as they are
    #[arg(long, value_name = "TEXT")]
    unit: Option<String>,
    /// Store REG values in steps of ten to this power, -2 for hundredths [default: as the input]
    #[arg(long, value_name = "N", allow_negative_numbers = true,
          value_parser = clap::value_parser!(i8).range(-9..=9))]
    power_of_ten: Option<i8>,
    /// Round REG values to those steps instead of refusing to lose digits
    #[arg(long)]
    round: bool,
    #[command(flatten)]
    input: Options,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// station,time,value for every interval; a missing value is empty
    Csv,
    /// The strict and compact form of REG/MD
    Reg,
    /// A rain file for EPA SWMM (ending .dat)
    Swmm,
    /// A hyetograph
    Svg,
}

impl Arguments {
    fn format(&self) -> Format {
        let by_ending = || {
            let ending = self.output.as_ref()?.extension()?.to_str()?;
            let name = if ending.eq_ignore_ascii_case("dat") {
                "swmm"
            } else {
                ending
            };
            Format::from_str(name, true).ok()
        };
        self.format.or_else(by_ending).unwrap_or(Format::Csv)
    }

    fn export(&self) -> Outcome<Box<dyn Export>> {
        Ok(match self.format() {
            Format::Reg => Box::new(Md::new(self.power_of_ten, self.round)),
            _ if self.round || self.power_of_ten.is_some() => {
                return Err("--power-of-ten and --round are for --format reg".into());
            }
            Format::Csv => Box::new(Csv::default()),
            Format::Swmm => Box::new(Swmm::default()),
            Format::Svg => Box::new(Hyetograph::default()),
        })
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let destination = arguments.output.as_deref();
    let mut export = arguments.export()?;
    let mut source = Source::open(
        &arguments.file,
        &arguments.input,
        arguments.station.as_deref(),
    )?;
    let mut output = Output::create(destination)?;
    let mut renamed: Option<String> = None;
    while let Some(mut header) = source.next_station()? {
        let interval = arguments.interval.unwrap_or(header.interval);
        let mut resampler = Resampler::new(&header, interval)
            .map_err(|error| format!("station {:?}: {error}", header.station))?;
        if header.is_rain_depth() {
            // A unit such as "mm/5min" would not be true of another interval.
            header.unit = "mm".into();
        }
        header.interval = interval;
        header.unit = arguments.unit.clone().unwrap_or(header.unit);
        if let Some(name) = &arguments.rename {
            let old = std::mem::replace(&mut header.station, name.clone());
            if *renamed.get_or_insert_with(|| old.clone()) != old {
                return Err("--rename needs a single station: choose one with --station".into());
            }
        }
        export.begin(header, &mut output)?;
        while let Some(days) = source.next_days()? {
            export.write(&resampler.resample(&days), &mut output)?;
        }
        export.end()?;
    }
    export.finish(&mut output)?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}
