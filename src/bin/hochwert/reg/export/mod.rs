//! The formats that `convert` writes.

mod csv;
mod md;
mod swmm;

use hochwert::reg::{Days, Header};

pub use self::csv::{Csv, station_from_cell};
pub use md::Md;
pub use swmm::Swmm;

use crate::Outcome;
use crate::output::{Output, report};

/// Takes `begin`, `write` for all days and `end` for each station, and then `finish`.
pub trait Export {
    fn begin(&mut self, header: Header, output: &mut Output) -> Outcome<()>;

    fn write(&mut self, days: &Days, output: &mut Output) -> Outcome<()>;

    fn end(&mut self) -> Outcome<()> {
        Ok(())
    }

    fn finish(self: Box<Self>, _output: &mut Output) -> Outcome<()> {
        Ok(())
    }
}

fn warn(station: &str, message: &str) {
    report(format_args!(
        "hochwert: warning: station {station:?}: {message}"
    ));
}

/// A name for a station that has none, for formats that need one.
fn name_if_blank(header: &mut Header) {
    if header.station.is_empty() {
        header.station = "0001".into();
        warn(
            "",
            "it has no short name and is written as 0001; --rename gives another",
        );
    }
}
