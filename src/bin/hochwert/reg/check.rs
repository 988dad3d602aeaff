//! `hochwert reg check`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hochwert::text::{self, Diagnostic};

use super::counted;
use super::input::{Input, Options};
use super::table::Table;
use crate::Outcome;
use crate::output::{Output, report};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert reg check station.reg
  hochwert reg check archive/*.reg | grep ': error:'")]
pub struct Arguments {
    /// REG/MD, SMUSI or CSV files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    input: Options,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut output = Output::create(None)?;
    let mut status = ExitCode::SUCCESS;
    for path in &arguments.files {
        if !check(path, &arguments.input, &mut output)? {
            status = ExitCode::FAILURE;
        }
        output.flush()?;
    }
    output.commit()?;
    Ok(status)
}

/// Tells whether the file is free of errors.
fn check(path: &Path, options: &Options, output: &mut Output) -> io::Result<bool> {
    let Input {
        name,
        stream,
        layout,
    } = match Input::open(path) {
        Ok(input) => input,
        Err(error) => {
            report(format_args!("hochwert: {error}"));
            return Ok(false);
        }
    };
    let (mut errors, mut warnings) = (0_u64, 0_u64);
    let mut list = |finding: Diagnostic| {
        *(if finding.is_error() {
            &mut errors
        } else {
            &mut warnings
        }) += 1;
        writeln!(output, "{}", finding.in_file(&name))
    };
    match layout {
        None => hochwert::reg::check(stream, options.absent_days(), list)?,
        Some(layout) => match Table::read(stream, layout, options, |finding| Ok(list(finding)?)) {
            Ok(_) => {}
            Err(text::Error::Format(fault)) => list(fault)?,
            Err(text::Error::Io(error)) => return Err(error),
            Err(other) => return Err(io::Error::other(other)),
        },
    }
    let (errors_text, warnings_text) = (counted(errors, "error"), counted(warnings, "warning"));
    writeln!(output, "{name}: {errors_text}, {warnings_text}")?;
    Ok(errors == 0)
}
