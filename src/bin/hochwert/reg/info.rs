//! `hochwert reg info`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use hochwert::Crs;
use hochwert::reg::{Position, Summary};

use super::input::{Options, Selection, show};
use crate::Outcome;
use crate::input::in_file;
use crate::output::{Output, report};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert reg info station.reg
  hochwert reg info station.reg --crs ETRS89_UTM32
  hochwert reg info stundenwerte_RR_00691_akt.zip --from 2021-07-01 --to 2021-07-31
  hochwert reg info events.reg --absent missing")]
pub struct Arguments {
    /// REG/MD, SMUSI, CSV, a table of DWD or its zip, eHYD, ZRXP or UVF; - is standard input
    file: PathBuf,
    #[command(flatten)]
    selection: Selection,
    /// Also give the position in this CRS: EPSG:N, an AdV name or a PROJ.4 string
    #[arg(long, allow_hyphen_values = true)]
    crs: Option<String>,
    #[command(flatten)]
    input: Options,
}

pub fn run(arguments: &Arguments) -> Outcome {
    // A wrong CRS is an error also where no station has a position.
    arguments.crs.as_deref().map(Crs::new).transpose()?;
    let (mut source, name) =
        (arguments.selection).open(&arguments.file, arguments.input.read_options())?;
    let mut output = Output::create(None)?;
    let mut separator = "";
    loop {
        let summary = Summary::read(&mut source);
        show(&source.take_warnings(), &name);
        let Some(mut summary) = summary.map_err(in_file(&name))? else {
            output.commit()?;
            return Ok(ExitCode::SUCCESS);
        };
        if let Some(crs) = &arguments.crs {
            let header = summary.header();
            let note = header
                .position
                .map_or(Ok("not given".into()), |it| transformed(it, crs));
            summary.position_note =
                Some(note.map_err(|it| format!("station {:?}: {it}", header.station))?);
        }
        write!(output, "{separator}{summary}")?;
        output.flush()?;
        separator = "\n";
    }
}

fn transformed(position: Position, crs: &str) -> Outcome<String> {
    let (target, result) = (Crs::new(crs)?, position.in_crs(crs)?);
    for warning in &result.warnings {
        report(format_args!("hochwert: warning: {warning}"));
    }
    let [x, y, z] = result.coordinates;
    Ok(if target.is_geographic() {
        format!("{x:.6} {y:.6} ({crs})")
    } else if target.is_geocentric() {
        format!("{x:.3} {y:.3} {z:.3} ({crs}, on the ellipsoid)")
    } else {
        format!("{x:.3} {y:.3} ({crs})")
    })
}
