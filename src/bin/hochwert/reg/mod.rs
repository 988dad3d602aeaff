//! `hochwert reg`: rain files.

mod check;
mod convert;
mod export;
mod hyetograph;
mod info;
mod input;
mod table;
mod totals;

use crate::Outcome;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert reg info station.reg
  hochwert reg check *.reg
  hochwert reg convert station.reg -o station.csv")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Show each station's period, totals per year, gaps and largest values
    Info(info::Arguments),
    /// List every fault with its line and column; exit with 1 if there is an error
    Check(check::Arguments),
    /// Convert to CSV, REG, SWMM or an SVG hyetograph, and resample
    Convert(convert::Arguments),
}

pub fn run(arguments: Arguments) -> Outcome {
    match arguments.command {
        Command::Info(arguments) => info::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
    }
}

/// "1 day", "2 days".
fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

/// The unit of a single value or a sum, as a reader expects to see it.
fn unit_of(header: &hochwert::reg::Header) -> &str {
    if header.is_rain_depth() {
        "mm"
    } else {
        &header.unit
    }
}
