//! `hochwert explain`.

use std::io::Write;
use std::process::ExitCode;

use hochwert::commands::systems::explain;

use crate::Outcome;
use crate::output::Output;
use crate::system::Systems;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert explain --from DE_DHDN_3GK3 --to ETRS89_UTM32
  hochwert explain --from EPSG:31256 --to EPSG:25833 --grid AT_GIS_GRID.gsb
  hochwert explain --from EPSG:9989 --to EPSG:25832 --epoch 2026.5
  hochwert explain --from +init=epsg:31467 --to EPSG:4326")]
pub struct Arguments {
    #[command(flatten)]
    systems: Systems,
}

pub fn run(Arguments { systems }: &Arguments) -> Outcome {
    let text = explain(&systems.transformer()?, systems.names());
    let mut output = Output::create(None)?;
    output.write_all(text.as_bytes())?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}
