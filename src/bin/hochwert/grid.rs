//! `hochwert grid`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hochwert::grid::{Format, GridFile};

use crate::Outcome;
use crate::output::{Output, report};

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
    Info(Info),
    /// Read every node and report what is wrong or suspect; exit with 1 on errors
    Check(Check),
    /// Write a horizontal grid as NTv2, binary or text
    Convert(Convert),
    /// Draw isolines of the shifts or heights as SVG
    Plot(Plot),
}

pub fn run(arguments: Arguments) -> Outcome {
    match arguments.command {
        Command::Info(arguments) => info(&arguments),
        Command::Check(arguments) => check(&arguments),
        Command::Convert(arguments) => convert(&arguments),
        Command::Plot(arguments) => plot(&arguments),
    }
}

#[derive(clap::Args)]
#[command(after_help = "\
Longitudes and their shifts are positive to the east, whatever the file's own convention.

Examples:
  hochwert grid info BETA2007.gsb
  hochwert grid info --headers ./us_nga_egm08_25.tif")]
struct Info {
    /// A path, or a name on the search path
    file: PathBuf,
    /// Leave out the range of the values, for which every node is read
    #[arg(long)]
    headers: bool,
}

fn info(arguments: &Info) -> Outcome {
    let grid = GridFile::open(&arguments.file)?;
    let description = grid.describe(!arguments.headers)?;
    let mut output = Output::create(None)?;
    write!(output, "{}\n{description}", origin(&grid, &arguments.file))?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

/// Where the grid that the user called `name` was found.
fn origin(grid: &GridFile, name: &Path) -> String {
    match grid.path() {
        Some(path) => path.display().to_string(),
        None => format!("{} (embedded)", name.display()),
    }
}

#[derive(clap::Args)]
#[command(after_help = "\
An error is what makes Hochwert refuse the file or a part of it. Warnings are for holes, spikes,
a missing end record, and subgrids that leave their parent, overlap or jump at their edge.

Examples:
  hochwert grid check BETA2007.gsb
  hochwert grid check delivery/*.gsa")]
struct Check {
    /// Paths, or names on the search path
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

fn check(arguments: &Check) -> Outcome {
    let (mut output, mut failed) = (Output::create(None)?, false);
    for name in &arguments.files {
        let (warnings, grid) = match GridFile::open(name).and_then(|grid| Ok((grid.check()?, grid)))
        {
            Ok(checked) => checked,
            Err(error) => {
                failed = true;
                writeln!(output, "error: {error}")?;
                continue;
            }
        };
        let file = origin(&grid, name);
        for warning in &warnings {
            writeln!(output, "warning: {file}: {warning}")?;
        }
        let subgrids = grid.subgrids().iter();
        let nodes: usize = subgrids.map(|subgrid| subgrid.columns * subgrid.rows).sum();
        match warnings.len() {
            0 => writeln!(output, "{file}: ok, {nodes} nodes"),
            1 => writeln!(output, "{file}: ok, {nodes} nodes, 1 warning"),
            count => writeln!(output, "{file}: ok, {nodes} nodes, {count} warnings"),
        }?;
    }
    output.commit()?;
    Ok(ExitCode::from(u8::from(failed)))
}

#[derive(clap::Args)]
#[command(after_help = "\
Both forms are laid out as in section 2.2.3.1 of BeTA2007, in seconds, with the accuracies and
header texts of the input. An existing file is replaced only by a whole result.

Examples:
  hochwert grid convert BETA2007.gsb -o BETA2007.gsa
  hochwert grid convert edited.gsa -o edited.gsb
  hochwert grid convert at_bev_AT_GIS_GRID.tif -o austria.gsb
  hochwert grid convert BETA2007.gsb | head -22")]
struct Convert {
    /// A path, or a name on the search path
    file: PathBuf,
    /// Where to write; the default is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The default follows the ending of --output, and is gsa on standard output
    #[arg(long)]
    format: Option<Form>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// NTv2, binary
    Gsb,
    /// NTv2, text
    Gsa,
}

fn convert(arguments: &Convert) -> Outcome {
    let path = arguments.output.as_deref();
    let format = match arguments.format.map_or_else(|| form_of(path), Ok)? {
        Form::Gsb => Format::Ntv2Binary,
        Form::Gsa => Format::Ntv2Text,
    };
    let grid = GridFile::open(&arguments.file)?;
    let mut output = Output::create(path)?;
    let notes = grid.write(format, &mut output)?;
    for warning in grid.warnings().iter().chain(&notes) {
        report(format_args!(
            "warning: {}: {warning}",
            arguments.file.display()
        ));
    }
    // Some systems do not let a file be replaced while it is open.
    drop(grid);
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

fn form_of(path: Option<&Path>) -> Result<Form, String> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return Ok(Form::Gsa);
    };
    let ending = path.extension().unwrap_or_default().to_string_lossy();
    clap::ValueEnum::from_str(&ending, true).map_err(|_| {
        format!(
            "{} ends in neither .gsb nor .gsa: give --format",
            path.display()
        )
    })
}

#[derive(clap::Args)]
#[command(after_help = "\
As in section 6.3.1 of BeTA2007, shifts of the latitude are blue and those of the longitude red, in
arc seconds, positive to the north and to the east. Heights are green, in metres.

Examples:
  hochwert grid plot BETA2007.gsb -o shifts.svg
  hochwert grid plot BETA2007.gsb --interval 0.25 -o shifts.svg")]
struct Plot {
    /// A path, or a name on the search path
    file: PathBuf,
    /// Where to write the SVG; the default is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The distance between isolines, in arc seconds or metres; the default suits the grid
    #[arg(long, value_parser = positive)]
    interval: Option<f64>,
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok();
    number
        .filter(|number| (1e-9..f64::INFINITY).contains(number))
        .ok_or("it must be a number above 0")
}

fn plot(arguments: &Plot) -> Outcome {
    let name = arguments.file.file_name().unwrap_or_default();
    let svg = GridFile::open(&arguments.file)?.plot(&name.to_string_lossy(), arguments.interval)?;
    let mut output = Output::create(arguments.output.as_deref())?;
    output.write_all(svg.as_bytes())?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}
