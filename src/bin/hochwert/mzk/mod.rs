//! `hochwert mzk`.

mod check;
mod convert;
mod filter;
mod info;
mod input;

use crate::Outcome;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert mzk info street.mzk
  hochwert mzk check street.mzk
  hochwert mzk convert street.mzk -o street.gpkg")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Summarise files: locations, extent, and features by layer and code
    Info(info::Arguments),
    /// Hold files against the rules of the specification; exit with 1 on errors
    Check(check::Arguments),
    /// Write GeoJSON, GeoPackage, DXF, SVG, CSV or MZK
    Convert(convert::Arguments),
}

pub fn run(arguments: Arguments) -> Outcome {
    match arguments.command {
        Command::Info(arguments) => info::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
    }
}
