//! The `hochwert` command.

mod markup;
mod mzk;
mod output;
mod reg;

use std::io;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// What a subcommand ends with: its exit status, or a message for standard error.
type Outcome<T = ExitCode> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Coordinate transformations with BeTA2007 built in; REG/MD rain files; Vienna's MZK map
#[derive(Parser)]
#[command(name = "hochwert", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Inspect, check and convert REG/MD rain files
    Reg(reg::Arguments),
    /// Inspect, check and convert files of Vienna's MZK city map
    Mzk(mzk::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Reg(arguments) => reg::run(arguments),
        Command::Mzk(arguments) => mzk::run(arguments),
    };
    outcome.unwrap_or_else(|error| {
        if !is_closed_pipe(&*error) {
            output::report(format_args!("hochwert: {error}"));
        }
        ExitCode::FAILURE
    })
}

/// A reader such as `head` that has seen enough needs no message.
fn is_closed_pipe(error: &(dyn std::error::Error + 'static)) -> bool {
    std::iter::successors(Some(error), |error| error.source())
        .filter_map(|error| error.downcast_ref::<io::Error>())
        .any(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
