//! The `hochwert` command.

mod grid;
mod markup;
mod mzk;
mod output;
mod reg;
mod transform;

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
    /// Transform the coordinates in a table
    Transform(transform::Arguments),
    /// Inspect, check, convert and plot grid files
    Grid(grid::Arguments),
    /// Inspect, check and convert REG/MD rain files
    Reg(reg::Arguments),
    /// Inspect, check and convert files of Vienna's MZK city map
    Mzk(mzk::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Transform(arguments) => transform::run(arguments),
        Command::Grid(arguments) => grid::run(arguments),
        Command::Reg(arguments) => reg::run(arguments),
        Command::Mzk(arguments) => mzk::run(arguments),
    };
    outcome.unwrap_or_else(|error| hochwert::commands::failure("hochwert", &*error))
}
