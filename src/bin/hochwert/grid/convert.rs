//! `hochwert grid convert`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hochwert::grid::{Format, GridFile};

use crate::Outcome;
use crate::output::{Output, report};

#[derive(clap::Args)]
#[command(after_help = "\
Both forms are laid out as in section 2.2.3.1 of BeTA2007, in seconds, with the accuracies and
header texts of the input. An existing file is replaced only by a whole result.

Examples:
  hochwert grid convert BETA2007.gsb -o BETA2007.gsa
  hochwert grid convert edited.gsa -o edited.gsb
  hochwert grid convert at_bev_AT_GIS_GRID.tif -o austria.gsb
  hochwert grid convert BETA2007.gsb | head -22")]
pub struct Arguments {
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

pub fn run(arguments: &Arguments) -> Outcome {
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
