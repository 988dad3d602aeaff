//! Writes all stations of a source in one format.

use std::io::Write;

use super::csv::Csv;
use super::exporter::{Exporter, Sink, refusal};
use super::hyetograph::Hyetograph;
use super::md::Md;
use super::swmm::Swmm;
use crate::reg::import::Source;
use crate::text::{Diagnostic, Error};

/// What series are converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `station,time,value` for every interval.
    Csv,
    /// The strict and compact form of REG/MD.
    Reg,
    /// REG/MD in the form that Kalypso and BlueM.Wave both read.
    PlainReg,
    /// A rain file for EPA SWMM.
    Swmm,
    /// A hyetograph.
    Svg,
}

/// The flags of `hochwert reg convert` that shape its output.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// Another short name for the only station.
    pub rename: Option<String>,
    /// The resolution of REG/MD; by default that of the input.
    pub power_of_ten: Option<i8>,
    /// Round to that resolution instead of refusing to lose digits.
    pub round: bool,
}

/// Converts all that is left of `source`. `warn` gets the warnings of reading and writing, station
/// by station. After an error the output is incomplete.
pub fn export(
    source: &mut Source,
    format: Format,
    options: &ExportOptions,
    mut output: impl Write,
    mut warn: impl FnMut(&[Diagnostic]),
) -> Result<(), Error> {
    let mut exporter: Box<dyn Exporter> = match format {
        Format::Reg | Format::PlainReg => Box::new(Md::new(
            options.power_of_ten,
            options.round,
            format == Format::PlainReg,
        )),
        _ if options.round || options.power_of_ten.is_some() => {
            return Err(refusal("--power-of-ten and --round are for --format reg"));
        }
        Format::Csv => Box::new(Csv::default()),
        Format::Swmm => Box::new(Swmm::default()),
        Format::Svg => Box::new(Hyetograph::default()),
    };
    let mut sink = Sink {
        output: &mut output,
        warnings: Vec::new(),
    };
    let (period, mut renamed) = (source.period().clone(), None);
    loop {
        let header = source.next_station();
        warn(&source.take_warnings());
        let Some(mut header) = header? else {
            return exporter.finish(&mut sink);
        };
        if let Some(name) = &options.rename {
            let old = std::mem::replace(&mut header.station, name.clone());
            if *renamed.get_or_insert_with(|| old.clone()) != old {
                return Err(refusal(
                    "--rename needs a single station: choose one with --station",
                ));
            }
        }
        exporter.begin(header, &mut sink)?;
        while let Some(days) = source.next_days()? {
            exporter.write(&days, period.part_of(&days), &mut sink)?;
        }
        exporter.end(&mut sink)?;
        warn(&std::mem::take(&mut sink.warnings));
    }
}
