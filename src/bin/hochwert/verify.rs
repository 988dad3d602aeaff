//! `hochwert verify`: test data in the form of section 4.2 of the BeTA2007 documentation.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use crate::Outcome;
use crate::input::{Input, in_file, of_row};
use crate::output::{Output, report};

#[derive(clap::Args)]
#[command(after_help = "\
A row has eight columns: point number, serial number, source system, X, Y, target system, X, Y. \
The first two may be absent. X is the easting or longitude.

Examples:
  hochwert verify BETA2007testdaten.csv
  hochwert verify --tolerance 0.001 control-points.csv")]
pub struct Arguments {
    /// The test data; - is standard input
    file: PathBuf,
    /// The largest deviation that passes
    #[arg(long, value_name = "METRES", default_value = "0.0001", value_parser = parse_tolerance)]
    tolerance: f64,
}

fn parse_tolerance(text: &str) -> Result<f64, &'static str> {
    let length = text.replace(',', ".").parse().ok();
    (length.filter(|length| (0.0..f64::INFINITY).contains(length)))
        .ok_or("give a length in metres, such as 0.001")
}

pub fn run(arguments: &Arguments) -> Outcome {
    let input = Input::open(&arguments.file)?;
    let name = input.name.clone();
    let list = |finding| report(of_row(&name, &finding));
    let found =
        hochwert::table::verify(input, arguments.tolerance, list).map_err(in_file(&name))?;

    let mut output = Output::create(None)?;
    let (rows, passed, tolerance) = (
        found.rows,
        found.rows - found.failed,
        1e3 * arguments.tolerance,
    );
    writeln!(
        output,
        "{passed} of {rows} rows agree within {tolerance:.4} mm"
    )?;
    if let Some((metres, line)) = found.largest {
        writeln!(
            output,
            "largest deviation: {:.4} mm in line {line}",
            1e3 * metres
        )?;
    }
    output.commit()?;
    Ok(ExitCode::from(u8::from(found.failed > 0)))
}
