//! `hochwert grid`.

mod check;
mod convert;
mod info;
mod plot;
mod survey;

use std::path::Path;

use hochwert::grid::{GridFile, GridKind};

use crate::Outcome;

#[derive(clap::Args)]
#[command(after_help = "\
FILE is a grid in NTv2 (.gsb or .gsa), NTv1, CTable2, GTX or GeoTIFF: a path, or a name on the
search path (PROJ_LIB, PROJ_DATA, the system's PROJ folder). BETA2007.gsb is built in.

Examples:
  hochwert grid info BETA2007.gsb
  hochwert grid check BETA2007.gsb
  hochwert grid convert BETA2007.gsb -o BETA2007.gsa
  hochwert grid plot BETA2007.gsb -o shifts.svg")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Describe a grid: its datums, its subgrids and the range of its values
    Info(info::Arguments),
    /// Read every node and report what is wrong or suspect; exit with 1 on errors
    Check(check::Arguments),
    /// Write a horizontal grid as NTv2, binary or text
    Convert(convert::Arguments),
    /// Draw isolines of the shifts or heights as SVG
    Plot(plot::Arguments),
}

pub fn run(arguments: Arguments) -> Outcome {
    match arguments.command {
        Command::Info(arguments) => info::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Plot(arguments) => plot::run(&arguments),
    }
}

/// One of the values that a grid holds.
struct Quantity {
    /// Its place in `Node::shift`.
    slot: usize,
    name: &'static str,
    unit: &'static str,
    colour: &'static str,
}

/// The colours are those of BeTA2007 section 6.3.1.
fn quantities(grid: &GridFile) -> &'static [Quantity] {
    match grid.kind() {
        GridKind::Vertical => &[Quantity {
            slot: 2,
            name: "height",
            unit: " m",
            colour: "green",
        }],
        _ => &[
            Quantity {
                slot: 1,
                name: "latitude shift",
                unit: "\"",
                colour: "blue",
            },
            Quantity {
                slot: 0,
                name: "longitude shift",
                unit: "\"",
                colour: "red",
            },
        ],
    }
}

/// Where the grid that the user called `name` was found.
fn origin(grid: &GridFile, name: &Path) -> String {
    match grid.path() {
        Some(path) => path.display().to_string(),
        None => format!("{} (embedded)", name.display()),
    }
}

/// "subgrid 2 "NAME"", counted from 1.
fn subgrid_title(grid: &GridFile, index: usize) -> String {
    match grid.subgrids()[index].name.as_str() {
        "" => format!("subgrid {}", index + 1),
        name => format!("subgrid {} {name:?}", index + 1),
    }
}

/// With at most `decimals` decimals, and no zeros at the end.
fn short(value: f64, decimals: usize) -> String {
    let text = format!("{value:.*}", decimals.max(1));
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        trimmed => trimmed.into(),
    }
}
