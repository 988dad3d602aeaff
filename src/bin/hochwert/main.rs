//! The `hochwert` command.

mod crs;
mod drop_in;
mod explain;
mod grid;
mod input;
mod interrupt;
mod manual;
mod mzk;
mod output;
mod overwrite;
mod progress;
mod reg;
mod system;
mod transform;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

/// A message for standard error.
type Failure = Box<dyn std::error::Error + Send + Sync>;
/// What a subcommand ends with.
type Outcome<T = ExitCode> = Result<T, Failure>;

/// Coordinate transformations with BeTA2007 built in; REG/MD rain files; Vienna's MZK map
#[derive(Parser)]
#[command(name = "hochwert", version)]
#[command(after_help = "\
A CRS is EPSG:N, with heights EPSG:N+M, a name such as WGS84 or the AdV's DE_DHDN_3GK3 and \
ETRS89_UTM32, a URN, a .prj file, WKT, or a PROJ.4 string.

The exit status is 0 for success, 1 for bad data or a failure, and 2 for wrong arguments.

Examples:
  echo 2490000 5652000 | hochwert transform --from DE_DHDN_3GK2 --to ETRS89_UTM32
  hochwert explain --from DE_DHDN_3GK2 --to ETRS89_UTM32
  hochwert grid info BETA2007.gsb
  hochwert reg convert station.reg -o station.csv
  hochwert mzk convert street.mzk -o street.gpkg")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Transform the coordinates in a table
    Transform(transform::Arguments),
    /// Show the operation, its accuracy, the steps and the warnings of a transformation
    Explain(explain::Arguments),
    /// Search the EPSG systems by name or place, or describe one
    Crs(crs::Arguments),
    /// Recompute test data such as BETA2007testdaten.csv; exit with 1 if a row deviates
    Verify(verify::Arguments),
    /// Inspect, check, convert and plot grid files
    Grid(grid::Arguments),
    /// Inspect, check and convert REG/MD rain files
    Reg(reg::Arguments),
    /// Inspect, check and convert files of Vienna's MZK city map
    Mzk(mzk::Arguments),
    /// Print the commands that make a shell build and run programs on the drop-in for PROJ.4
    Env(drop_in::EnvArguments),
    /// Say whether a compiled program can run on the drop-in, and how
    Doctor(drop_in::DoctorArguments),
    /// Put the drop-in in the place of one of PROJ's library files
    Replace(drop_in::ReplaceArguments),
    /// Print the script that completes commands and flags in a shell
    #[command(after_help = "\
Examples:
  hochwert completions bash > ~/.local/share/bash-completion/completions/hochwert
  hochwert completions fish > ~/.config/fish/completions/hochwert.fish")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
    /// Print the manual page of all commands
    #[command(after_help = "\
Examples:
  hochwert man | man -l -
  hochwert man > hochwert.1")]
    Man,
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| hochwert::commands::failure("hochwert", &*error))
}

fn run() -> Outcome {
    let matches = match Arguments::command().try_get_matches() {
        Ok(matches) => matches,
        Err(mistake) if mistake.use_stderr() => mistake.exit(),
        Err(help) => return Ok(help.print().map(|()| ExitCode::SUCCESS)?),
    };
    overwrite::refuse(&matches)?;
    match Arguments::from_arg_matches(&matches)?.command {
        Command::Transform(arguments) => transform::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Crs(arguments) => crs::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Grid(arguments) => grid::run(arguments),
        Command::Reg(arguments) => reg::run(arguments),
        Command::Mzk(arguments) => mzk::run(arguments),
        Command::Env(arguments) => drop_in::env(&arguments),
        Command::Doctor(arguments) => drop_in::doctor(&arguments),
        Command::Replace(arguments) => drop_in::replace(&arguments),
        Command::Completions { shell } => manual::completions(shell, Arguments::command()),
        Command::Man => manual::man(Arguments::command()),
    }
}
