//! What all formats have in common.

use std::io::Write;
use std::ops::Range;

use crate::reg::{Days, Header, MISSING, Time};
use crate::text::{Diagnostic, Error};

/// Takes `begin`, `write` for all days and `end` for each station, and then `finish`.
pub trait Exporter {
    fn begin(&mut self, header: Header, sink: &mut Sink) -> Result<(), Error>;

    /// The values outside `part` are missing only because they lie outside the period.
    fn write(&mut self, days: &Days, part: Range<usize>, sink: &mut Sink) -> Result<(), Error>;

    fn end(&mut self, _sink: &mut Sink) -> Result<(), Error> {
        Ok(())
    }

    fn finish(self: Box<Self>, _sink: &mut Sink) -> Result<(), Error> {
        Ok(())
    }
}

pub struct Sink<'a> {
    pub output: &'a mut dyn Write,
    pub warnings: Vec<Diagnostic>,
}

impl Sink<'_> {
    pub fn warn(&mut self, station: &str, message: &str) {
        self.warnings.push(Diagnostic::warning(
            0,
            0,
            format!("station {station:?}: {message}"),
        ));
    }

    /// A name for a station that has none, for formats that need one.
    pub fn name_if_blank(&mut self, header: &mut Header) {
        if header.station.is_empty() {
            header.station = "0001".into();
            self.warn(
                "",
                "it has no short name and is written as 0001; --rename gives another",
            );
        }
    }
}

/// The time of the first missing value and their number, for formats that cannot hold them.
#[derive(Default)]
pub struct Gaps(pub Option<(Time, usize)>);

impl Gaps {
    pub fn add(&mut self, days: &Days, part: Range<usize>) {
        let mut missing = part.filter(|&index| days.values[index] == MISSING);
        if let Some(first) = missing.next() {
            self.0.get_or_insert((days.time(first), 0)).1 += (1 + missing.count()) * days.count;
        }
    }
}

pub fn refusal(message: impl Into<String>) -> Error {
    Diagnostic::error(0, 0, message).into()
}
