//! `hochwert grid plot`.

mod field;
mod isolines;
mod labels;
mod sheet;

use std::path::PathBuf;
use std::process::ExitCode;

use hochwert::grid::GridFile;

use super::{Quantity, quantities};
use crate::Outcome;
use crate::output::Output;
use field::{Field, Frame};
use isolines::Isoline;

/// Without --interval there are about this many levels, or fewer.
const USUAL_LEVELS: f64 = 16.0;
const MAX_LEVELS: f64 = 500.0;

#[derive(clap::Args)]
#[command(after_help = "\
As in section 6.3.1 of BeTA2007, shifts of the latitude are blue and those of the longitude red, in
arc seconds, positive to the north and to the east. Heights are green, in metres.

Examples:
  hochwert grid plot BETA2007.gsb -o shifts.svg
  hochwert grid plot BETA2007.gsb --interval 0.25 -o shifts.svg")]
pub struct Arguments {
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

/// The isolines of one quantity.
struct Family {
    quantity: &'static Quantity,
    range: Option<[f64; 2]>,
    interval: f64,
    lines: Vec<Isoline>,
}

impl Family {
    fn new(field: &Field, quantity: &'static Quantity, interval: Option<f64>) -> Outcome<Self> {
        let range = field.span(quantity.slot).0;
        let [least, greatest] = range.unwrap_or_default();
        let interval = interval.unwrap_or(round_step((greatest - least) / USUAL_LEVELS));
        if (greatest - least) / interval > MAX_LEVELS {
            let name = quantity.name;
            return Err(
                format!("--interval gives more than {MAX_LEVELS} levels of the {name}").into(),
            );
        }
        let multiples = (least / interval).ceil() as i64..=(greatest / interval).floor() as i64;
        let levels = multiples.map(|multiple| multiple as f64 * interval);
        let lines = levels.flat_map(|level| isolines::trace(field, quantity.slot, level));
        Ok(Self {
            quantity,
            range,
            interval,
            lines: lines.collect(),
        })
    }
}

/// The next of 1, 2, 5, 10 and so on, but at least a millionth.
fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.max(1e-6).log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power);
    steps.find(|&step| step >= least).unwrap_or(10.0 * power)
}

pub fn run(arguments: &Arguments) -> Outcome {
    let grid = GridFile::open(&arguments.file)?;
    let frame = Frame::around(grid.subgrids());
    let field = Field::sample(&grid, &frame)?;
    let families = quantities(&grid)
        .iter()
        .map(|quantity| Family::new(&field, quantity, arguments.interval))
        .collect::<Outcome<Vec<_>>>()?;
    let name = arguments.file.file_name().unwrap_or_default();

    let mut output = Output::create(arguments.output.as_deref())?;
    sheet::draw(
        &mut output,
        &name.to_string_lossy(),
        &grid,
        &frame,
        &families,
    )?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}
