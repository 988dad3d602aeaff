//! `hochwert crs`.

use std::io::Write;
use std::process::ExitCode;

use hochwert::commands::systems::{describe, is_definition, search};

use crate::Outcome;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = "\
The systems are those of the EPSG Dataset, which is owned by IOGP.

Examples:
  hochwert crs austria gk east
  hochwert crs deutschland utm32
  hochwert crs --at 16.37,48.21
  hochwert crs 31467")]
pub struct Arguments {
    /// Words of a system's name, datum or area; or a code, WKT, PROJJSON or .prj file to describe
    #[arg(required_unless_present = "at")]
    words: Vec<String>,
    /// Only systems whose area of use holds this place, the most local first
    #[arg(long, value_name = "LON,LAT", value_parser = parse_place, allow_hyphen_values = true)]
    at: Option<[f64; 2]>,
    /// Also list deprecated systems
    #[arg(long)]
    deprecated: bool,
}

fn parse_place(text: &str) -> Result<[f64; 2], &'static str> {
    let numbers: Vec<_> = text.split(',').map(|it| it.trim().parse()).collect();
    match numbers[..] {
        [Ok(lon @ -180.0..=360.0), Ok(lat @ -90.0..=90.0)] => Ok([lon, lat]),
        _ => Err("give the longitude and then the latitude in degrees, such as 16.37,48.21"),
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let words = arguments.words.join(" ");
    let text = if is_definition(&words) && arguments.at.is_none() {
        describe(&words)?
    } else {
        let lines = search(&words, arguments.at, arguments.deprecated);
        if lines.is_empty() {
            return Err(format!("no system matches {words:?}").into());
        }
        lines.join("\n") + "\n"
    };
    let mut output = Output::create(None)?;
    output.write_all(text.as_bytes())?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}
