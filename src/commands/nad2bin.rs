//! `nad2bin`: from a .lla table to a binary grid.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::{Identity, Outcome, failure, help};
use crate::files::save;
use crate::grid::{Format, LlaTable};

const USAGE: &str = "\
usage: nad2bin [-f ctable2|ntv2] OUTPUT < TABLE.lla

Reads a table of shifts from standard input, and writes it as a binary grid for +nadgrids.

  -f FORMAT  ctable2, which is the default, or ntv2

example:
  nad2bin conus < conus.lla
";

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    run().map_or_else(|error| failure("nad2bin", &*error), |()| ExitCode::SUCCESS)
}

fn run() -> Outcome {
    if let Some(outcome) = help(USAGE) {
        return outcome;
    }
    let (format, output) = arguments()?;
    if Identity::of_path(&output).is_some_and(|file| Some(file) == Identity::of_stdin()) {
        return Err(format!("{} is both the input and the output", output.display()).into());
    }
    let grid = convert(io::stdin().lock(), format)?;
    let saved = save::replace(&output, &|file: &mut dyn Write| file.write_all(&grid));
    Ok(saved.map_err(|error| format!("{}: {error}", output.display()))?)
}

/// The bytes of the grid file.
pub fn convert(table: impl Read, format: Format) -> Outcome<Vec<u8>> {
    let table = LlaTable::read(table)?;
    let mut bytes = Vec::new();
    match format {
        Format::CTable2 => table.write_ctable2(&mut bytes),
        _ => drop(table.to_grid()?.write(format, &mut bytes)?),
    }
    Ok(bytes)
}

fn arguments() -> Outcome<(Format, PathBuf)> {
    const HINT: &str = "run the command without arguments for help";
    let (mut format, mut output) = (Format::CTable2, None);
    let mut words = std::env::args_os().skip(1);
    while let Some(word) = words.next() {
        if word == "-f" {
            let name = words.next().unwrap_or_default();
            format = match &*name.to_string_lossy() {
                "ctable2" => Format::CTable2,
                "ntv2" => Format::Ntv2Binary,
                "ctable" => return Err("ctable depends on the machine: use -f ctable2".into()),
                name => return Err(format!("-f takes ctable2 or ntv2, not {name:?}").into()),
            };
        } else if word.as_encoded_bytes().starts_with(b"-") {
            return Err(format!("unknown option {}; {HINT}", word.display()).into());
        } else if output.replace(PathBuf::from(word)).is_some() {
            return Err(format!("name one output, and give the table with <; {HINT}").into());
        }
    }
    Ok((format, output.ok_or(format!("name the output; {HINT}"))?))
}
