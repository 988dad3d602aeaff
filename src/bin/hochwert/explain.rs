//! `hochwert explain`.

use std::io::Write;
use std::process::ExitCode;

use hochwert::Crs;

use crate::Outcome;
use crate::output::Output;
use crate::system::{Systems, axis_names, metres_per_unit, parameter};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert explain --from DE_DHDN_3GK3 --to ETRS89_UTM32
  hochwert explain --from +init=epsg:31467 --to EPSG:4326")]
pub struct Arguments {
    #[command(flatten)]
    systems: Systems,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let transformer = arguments.systems.transformer()?;
    let [source, target] = arguments.systems.names();
    let mut output = Output::create(None)?;
    for (label, name, crs) in [
        ("From", source, transformer.source()),
        ("To", target, transformer.target()),
    ] {
        writeln!(output, "{label}: {name}")?;
        writeln!(output, "  {}\n  {}", crs.definition(), coordinates(crs))?;
    }
    writeln!(output, "Steps:")?;
    for (number, step) in (1..).zip(transformer.steps()) {
        writeln!(output, "  {number}. {step}")?;
    }
    match transformer.warnings() {
        [] => writeln!(output, "Warnings: none")?,
        warnings => writeln!(output, "Warnings:\n  {}", warnings.join("\n  "))?,
    }
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

fn coordinates(crs: &Crs) -> String {
    let unit = match metres_per_unit(crs) {
        _ if crs.is_geographic() => "degrees".into(),
        1.0 => "metres".into(),
        length => format!("units of {length} m"),
    };
    let axes = match parameter(crs, "axis").filter(|axes| axes != "enu") {
        Some(axes) => format!("the axes {axes}"),
        None if crs.is_geocentric() => "geocentric X, Y and Z".into(),
        None => axis_names(crs).join(" and "),
    };
    format!("{axes} in {unit}")
}
